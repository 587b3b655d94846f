CREATE TABLE t_samples AS
SELECT i / 4096::float8 AS t, sin(i * pi() / 16) + pg_temp.draw('n' || i, -9, 9) / 100.0 AS x, cos(i * pi() / 16) AS y
FROM generate_series(0, 2047) i;
CREATE TABLE t_burst AS SELECT array_agg(x ORDER BY t) AS x, array_agg(y ORDER BY t) AS y FROM t_samples;
