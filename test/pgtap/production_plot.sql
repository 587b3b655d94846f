-- The Gantt chart.
BEGIN;
SELECT no_plan();
\ir include/pictures.sql

CREATE TABLE plan (machine integer, period integer, product text, changeover boolean, setup_time float8,
                   quantity float8, start_time float8, end_time float8, plan_cost float8, status text);
INSERT INTO plan VALUES (1, 1, 'A', false, 0, 40, 4, 8, 99.5, 'optimal'),
    (1, 2, 'A', false, 0, 20, 0, 2, 99.5, 'optimal'), (1, 2, 'B', true, 1, 5, 2, 8, 99.5, 'optimal');

CREATE FUNCTION pg_temp.pictures(name text, n integer) RETURNS TABLE (kind text, svg text) LANGUAGE sql AS $$
    VALUES ('plsp', plsp_plot(format('SELECT %L machine, period, %1$L product, start_time, end_time, 1 plan_cost, %1$L status
                                      FROM plan LIMIT %s', name, n), title => name))
$$;
SELECT pg_temp.check_pictures();

SELECT pg_temp.shows(plsp_plot('plan'), 'Production schedule', E'A: 60\nPeriods 1 to 2', E'B: 5\nPeriod 2',
    E'Changeover to B\nPeriod 2, setup time 1', '75%',
    '2 products on 1 machine over 2 periods, with 1 changeover. Plan cost 99.5 (optimal)',
    'No capacity was given, so the fullest period of the plan stands for it.');
SELECT pg_temp.shows(plsp_plot('plan', 2, 12), E'Machine 1\nBusy for 12 of 24', E'Machine 2\nBusy for 0 of 24');
SELECT pg_temp.shows(plsp_plot('plan', capacity => 8, calendar => 'SELECT 2 AS period, 16 AS capacity'), '50%');
SELECT pg_temp.shows(plsp_plot('plan', calendar => $$SELECT * FROM (VALUES ('2027-01-18', 0), ('2027-01-04', 8),
                                                     ('2027-01-11', 8)) t (period, capacity)$$),
    'Day off', E'B: 5\nPeriod 2 (2027-01-11)');
SELECT matches(pg_temp.subtitle(plsp_plot('SELECT machine, period + 50 AS period, product, start_time, end_time FROM plan')),
               'over 2 periods', 'an excerpt starts at its own first period');
SELECT matches(pg_temp.subtitle(plsp_plot('SELECT machine, period + 1 AS period, product, start_time, end_time FROM plan')),
               'over 3 periods', 'an idle first period is shown');
SELECT is(plsp_plot($$SELECT machine::text AS "Machine", period::text, product, changeover::text,
                             setup_time::text AS "Setup time", quantity::numeric, start_time::real, end_time::integer,
                             plan_cost, status FROM plan ORDER BY product DESC, period DESC$$),
          plsp_plot('plan'), 'other types, spellings and row order');
SELECT lives_ok($$SELECT plsp_plot('plan', capacity => 7.996)$$, 'times that were rounded');
SELECT is((SELECT sum(substring(tip FROM '^P\d: (\d+)')::integer) FROM unnest(pg_temp.tips(svg)) tip),
          (4 * 3 * (10 + seed))::bigint, 'the bars of a solved plan add up to its demand, seed ' || seed)
FROM generate_series(1, 5) seed,
     format($$SELECT 'P' || p AS product, 3 * t AS period, 10 + %s AS quantity, 30 AS setup_cost, 1 AS holding_cost,
                     p / 7.0 AS unit_time, p / 3.0 AS setup_time
              FROM generate_series(1, 4) p, generate_series(1, 3) t$$, seed) demand,
     plsp_plot(format('SELECT * FROM baplsp_schedule(%L, machines => 2, capacity => 7.7, whole_units => true,
                                                     runs => 50, effort => 0.01, seed => %s)', demand, seed), 2, 7.7) svg;

SELECT * FROM finish();
ROLLBACK;
