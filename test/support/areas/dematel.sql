CREATE TABLE hard_ratings AS
SELECT e AS expert, 'F' || i AS from_factor, 'F' || j AS to_factor,
       pg_temp.draw(e || '/' || i || '/' || j, 0, 4) AS influence
FROM generate_series(1, 3) e, generate_series(1, 60) i, generate_series(1, 60) j WHERE i <> j;

CREATE TABLE t_ratings AS SELECT * FROM hard_ratings WHERE from_factor ~ '^F[1-5]$' AND to_factor ~ '^F[1-5]$';
CREATE TABLE t_fuzzy AS
SELECT expert, from_factor, to_factor, influence AS low, influence + 1 AS mid, influence + 2 AS high FROM t_ratings;
