-- vibration_zone, bearing_frequencies and pareto_rank, and the labels of all vibration functions.
BEGIN;
SELECT no_plan();
SELECT setseed(0.75);

SELECT is((SELECT string_agg(vibration_zone(v, machine_group, support), '' ORDER BY v)
           FROM unnest(limits) l, unnest(ARRAY[l, l + 1e-9]) v),
          'ABBCCD', format('group %s, %s', machine_group, support))
FROM (VALUES (1, 'rigid', '{2.3, 4.5, 7.1}'::numeric[]), (1, 'flexible', '{3.5, 7.1, 11}'),
             (2, 'Rigid', '{1.4, 2.8, 4.5}'), (2, ' FLEXIBLE', '{2.3, 4.5, 7.1}')) t (machine_group, support, limits);
SELECT is(vibration_zone(0, 1::smallint, 'rigid'::varchar), 'A', 'standstill');
SELECT is(num_nulls(vibration_zone(NULL, 1, 'rigid'), vibration_zone(1, NULL, 'rigid'),
                    vibration_zone(1, 1, NULL), vibration_zone(1, 1, '')), 4, 'a missing argument gives no zone');

-- The ball's diameter is a quarter of the pitch, and the shaft turns at 16 Hz.
SELECT results_eq(format('SELECT fault, round(frequency::numeric, 9) FROM bearing_frequencies(960, 8, 10, 40, %L)', angle),
                  format($$SELECT * FROM unnest('{outer_race, inner_race, ball, cage}'::text[], %L::numeric[])$$, hz),
                  format('fault frequencies at a contact angle of %L', angle))
FROM (VALUES (NULL, '{48, 80, 30, 6}'), (0, '{48, 80, 30, 6}'), (60, '{56, 72, 31.5, 7}'), (90, '{64, 64, 32, 8}')) t (angle, hz);
SELECT is(max(frequency), 0::float8, 'a bearing at rest') FROM bearing_frequencies(0, 8, 10, 40);

CREATE TABLE points AS
SELECT i, i % 3 AS part, (random() * 9)::int AS a, round(random()::numeric, 1) AS b, random()::real AS c
FROM generate_series(1, 300) i;
SELECT is_empty($$
    WITH ranked AS (SELECT *, pareto_rank(a, b, c) OVER (PARTITION BY part ORDER BY i) AS rank FROM points)
    SELECT i FROM ranked p
    WHERE rank IS DISTINCT FROM (SELECT coalesce(max(rank), 0) + 1 FROM ranked q
                                 WHERE q.part = p.part AND q.a <= p.a AND q.b <= p.b AND q.c <= p.c
                                   AND (q.a, q.b, q.c) <> (p.a, p.b, p.c))$$,
    'a rank is 1 more than the highest among the rows that dominate');
SELECT results_eq('SELECT pareto_rank(a) OVER ()::bigint FROM points ORDER BY i',
                  'SELECT dense_rank() OVER (ORDER BY a) FROM points ORDER BY i', 'one criterion');
SELECT results_eq($$SELECT pareto_rank(VARIADIC a) OVER () FROM (VALUES ('{1,2}'::float8[]), ('[0:1]={1,2}'), ('{0,NULL}'),
                        ('{0,NaN}'), (NULL), ('{}'), ('{1,Infinity}'), ('{-Infinity,3}')) t (a)$$,
                  'VALUES (1), (1), (NULL), (NULL), (NULL), (NULL), (2), (1)',
                  'equal rows share a rank, and incomplete ones have none');
SET work_mem = '64kB';
SELECT is_empty('SELECT FROM (SELECT i, pareto_rank(i, i / 2) OVER () AS rank FROM generate_series(1, 9000) i) t WHERE rank <> i',
                'a partition that spills to disk');
SELECT is(pareto_rank(NULL, 1) OVER (), NULL, 'no complete row');
SELECT is_empty('SELECT pareto_rank(a, b) OVER () FROM points WHERE i < 0', 'no rows');

-- postgres_fdw sends only immutable functions to another server.
SELECT is(array_agg(DISTINCT provolatile::text || proparallel::text || (obj_description(oid, 'pg_proc') IS NOT NULL)),
          '{istrue}', 'all are immutable, parallel safe and described')
FROM pg_proc WHERE proname ~ '^(vibration|orbit|pareto|bearing)_' AND proname !~ 'plot|trend';

SELECT * FROM finish();
ROLLBACK;
