CREATE TABLE t_samples AS
SELECT i / 4096::float8 AS t, sin(i * pi() / 16) + pg_temp.draw('n' || i, -9, 9) / 100.0 AS x, cos(i * pi() / 16) AS y
FROM generate_series(0, 2047) i;
CREATE TABLE t_burst AS SELECT array_agg(x ORDER BY t) AS x, array_agg(y ORDER BY t) AS y FROM t_samples;
CREATE TABLE t_levels AS
SELECT 'S' || i % 2 AS sensor, timestamptz '2026-03-01 00:00+00' + i * interval '6 h' AS time,
       2 + i % 2 * greatest(0, i - 30) / 10.0 AS value
FROM generate_series(0, 59) i;
