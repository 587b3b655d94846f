-- RMS and statistics against exact numeric arithmetic, by every way in which they can be computed.
BEGIN;
SELECT no_plan();
SELECT setseed(0.25);

-- A sample is whole × 2^power, which a float8 and a numeric both hold exactly.
CREATE TABLE signals (name text, power integer, i integer, whole bigint, v float8)
    PARTITION BY RANGE (i);
CREATE TABLE signals_1 PARTITION OF signals FOR VALUES FROM (1) TO (700);
CREATE TABLE signals_2 PARTITION OF signals FOR VALUES FROM (700) TO (2200);
CREATE TABLE signals_3 PARTITION OF signals FOR VALUES FROM (2200) TO (MAXVALUE);
INSERT INTO signals
SELECT name, power, i, whole, whole * 2::float8 ^ power
FROM (SELECT name, power, i, (level + spread * (random() ^ 3 - 0.25) + (i = 1500)::int * spike)::bigint
      FROM (VALUES ('noise', -50, 0, 1e15, 0), ('huge', 970, 0, 8e15, 0), ('tiny', -1020, 0, 1e15, 0),
                   ('ripple on an offset', -20, 8e15, 50, 0), ('huge offset', 960, -8e15, 50, 0),
                   ('tiny offset', -1000, 8e15, 50, 0), ('spike', 0, 0, 100, 8e15),
                   ('across the scaling of squares', 252, 0, 1e15, 0),
                   ('across the scaling of moments', -148, 0, 1e15, 0)
           ) kinds (name, power, level, spread, spike), generate_series(1, 3001) i
     ) drawn (name, power, i, whole);
ANALYZE signals;

-- In units of 2^power. Distances from the mean are multiplied by n, which keeps them whole.
CREATE TABLE exact AS
SELECT name, power, n, total / n::numeric(99, 40) AS mean, sqrt(sum(w ^ 2) / n) AS rms,
       sqrt(sum(d ^ 2) / n) / n AS ac_rms, max(abs(w)) AS peak, max(w) - min(w) AS peak_to_peak,
       sum(d ^ 3) / n / sqrt(sum(d ^ 2) / n) ^ 3 AS skewness,
       n * sum(d ^ 4) / sum(d ^ 2) ^ 2 AS kurtosis
FROM signals
JOIN (SELECT name, count(*) AS n, sum(whole) AS total FROM signals GROUP BY name) sums USING (name),
LATERAL (SELECT whole::numeric(99, 30) AS w, (whole::numeric * n - total)::numeric(99, 30) AS d) terms
GROUP BY name, power, n, total;

CREATE FUNCTION agrees(way text, query text) RETURNS SETOF text LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE 'CREATE TABLE got AS ' || query;
    RETURN QUERY
    SELECT ok(count(*) = 9 AND bool_and(coalesce(error <= bound, false)),
              format('%s: %s is within %s (%s)', way, what, bound, max(error)::real))
    FROM got JOIN exact e USING (name), LATERAL (SELECT 2::float8 ^ power AS unit) u,
    LATERAL (VALUES
        ('n', abs((s).n - e.n)::float8, 0::float8),
        ('vibration_rms', abs(got.rms / unit / e.rms - 1), 4e-15),
        ('rms', abs((s).rms / unit / e.rms - 1), 4e-15),
        ('mean', abs((s).mean / unit - e.mean) / e.rms, 1e-15),
        ('ac_rms', abs((s).ac_rms / unit / e.ac_rms - 1), 4e-15),
        ('peaks', abs((s).peak / unit - e.peak) + abs((s).peak_to_peak / unit - e.peak_to_peak), 0),
        ('crest', abs((s).crest * e.rms / e.peak - 1), 4e-15),
        ('skewness', abs((s).skewness / e.skewness - 1), 2e-14),
        ('kurtosis', abs((s).kurtosis / e.kurtosis - 1), 2e-14)) errors (what, error, bound)
    GROUP BY what, bound;
    DROP TABLE got;
END $$;

CREATE FUNCTION plan_of(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    plan text;
BEGIN
    EXECUTE 'EXPLAIN (FORMAT yaml) ' || query INTO plan;
    RETURN plan;
END $$;

\set grouped 'SELECT name, vibration_rms(v) AS rms, vibration_stats(v) AS s FROM signals GROUP BY name'
SET max_parallel_workers_per_gather = 0;
SELECT agrees('rows', :'grouped');
SELECT agrees('arrays', $$
    SELECT name, vibration_rms(array_agg(v)) AS rms, vibration_stats(array_agg(v)) AS s
    FROM signals GROUP BY name$$);
SELECT agrees('a frame that 1e300, NaN and infinity have left', $$
    SELECT * FROM (
        SELECT name, i, vibration_rms(v) OVER w AS rms, vibration_stats(v) OVER w AS s
        FROM (SELECT name, i, v FROM signals UNION ALL
              SELECT name, -k, (ARRAY[1e300, 'NaN', 'Infinity', NULL]::float8[])[k % 4 + 1]
              FROM exact, generate_series(1, 1600) k) spoiled
        WINDOW w AS (PARTITION BY name ORDER BY i ROWS 3000 PRECEDING)) frames
    WHERE i = 3001$$);

SET enable_partitionwise_aggregate = on;
SELECT matches(plan_of(:'grouped'), '"Finalize".*"Append".*"Partial"', 'the plan is partitionwise');
SELECT agrees('partitionwise', :'grouped');

SET enable_partitionwise_aggregate = off;
SET max_parallel_workers_per_gather = 2;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SET parallel_leader_participation = off;
SELECT matches(plan_of(:'grouped'), '"Finalize".*"Gather.*"Partial"', 'the plan is parallel');
SELECT agrees('parallel', :'grouped');

-- The aggregates that keep their rows pass them from the workers to the leader.
\set kept 'SELECT vibration_waveform(i / 500.0, v) AS w, orbit_radius(v, 0) AS r FROM signals WHERE name = ''noise'''
SELECT matches(plan_of(:'kept'), '"Finalize".*"Gather.*"Partial"', 'so is that of a waveform');
CREATE TABLE kept AS :kept;
SELECT is((SELECT w FROM kept), (array_agg(v ORDER BY i), 500)::vibration_record, 'parallel waveform')
FROM signals WHERE name = 'noise';
SELECT cmp_ok(abs((SELECT r FROM kept) - (max(v) - avg(v))), '<', 1e-14::float8, 'parallel orbit')
FROM signals WHERE name = 'noise';

CREATE TABLE none AS
SELECT vibration_rms(v) AS rms, vibration_stats(v) AS s, orbit_stats(v, v) AS o, vibration_waveform(i, v) AS w
FROM signals WHERE whole = 0.5;
SELECT is(num_nulls(rms, s, o, w), 4, 'workers without rows give NULL') FROM none;
CREATE TABLE blank AS
SELECT vibration_rms(u) AS rms, vibration_stats(u) AS s, orbit_stats(u, u) AS o, vibration_waveform(i, u) AS w
FROM signals, nullif(v, v) u;
SELECT is(num_nulls(rms, s, o, w), 4, 'workers with only NULLs give NULL') FROM blank;

-- Each kind of frame against the same samples in an array.
CREATE TABLE trend AS
SELECT i, i / 3 AS step,
       CASE WHEN i = 90 THEN 1e200 WHEN i = 250 THEN 'NaN' WHEN i % 7 = 0 OR i BETWEEN 300 AND 320 THEN NULL
            ELSE random() END AS v
FROM generate_series(1, 500) i;

CREATE FUNCTION same(a float8, b float8) RETURNS boolean
RETURN a IS NOT DISTINCT FROM b OR coalesce(abs(a / b - 1) < 1e-13, false);

SELECT is_empty(format($$
    SELECT i FROM (SELECT i, vibration_rms(v) OVER w AS rms, vibration_stats(v) OVER w AS s,
                          vibration_stats(array_agg(v) OVER w) AS e
                   FROM trend WINDOW w AS (%s)) frames
    WHERE NOT (same(rms, (e).rms) AND same((s).n, (e).n) AND same((s).peak, (e).peak)
               AND same((s).ac_rms, (e).ac_rms) AND same((s).kurtosis, (e).kurtosis))$$, frame), frame)
FROM unnest(ARRAY['ORDER BY i ROWS CURRENT ROW', 'ORDER BY i ROWS 9 PRECEDING',
                  'ORDER BY i ROWS BETWEEN 100 PRECEDING AND 50 FOLLOWING',
                  'ORDER BY i ROWS BETWEEN 5 FOLLOWING AND 80 FOLLOWING',
                  'ORDER BY i ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING',
                  'ORDER BY i ROWS UNBOUNDED PRECEDING', 'ORDER BY step RANGE 25 PRECEDING',
                  'PARTITION BY i % 2 ORDER BY step GROUPS 4 PRECEDING',
                  'ORDER BY i ROWS 9 PRECEDING EXCLUDE CURRENT ROW']) frame;

SELECT is_empty($$
    SELECT n FROM (SELECT round(((random() - 0.5) * 10 ^ (i % 45 - 15))::numeric, i % 31) + i % 2 * 1e-18
                   FROM generate_series(1, 5000) i) drawn (n)
    WHERE (vibration_stats(ARRAY[n])).mean <> n::float8$$, 'a numeric is read as its cast reads it');

SELECT * FROM finish();
ROLLBACK;
