-- The pictures of the trade-off and of the week.
BEGIN;
SELECT no_plan();
\ir include/pictures.sql

CREATE TABLE front (volume numeric, priority numeric, status text, complete boolean);
INSERT INTO front VALUES (200, 10, 'optimal', false), (150, 1234.5678, 'feasible', false);

CREATE FUNCTION pg_temp.pictures(name text, n integer) RETURNS TABLE (kind text, svg text) LANGUAGE sql AS $$
    VALUES ('front', fish_front_plot(format('SELECT * FROM front LIMIT %s', n), name))
$$;
SELECT pg_temp.check_pictures();

SELECT pg_temp.shows(fish_front_plot('front'), 'ε = 10', 'ε = 1234.5678', E'eps => 1234.5678\nVolume 150\nNot proven best',
    '2 plans. Raising priority from 10 to 1,234.57 costs 25% of the volume',
    'To get a plan, pass its ε to allocate_fish as eps. There may be more plans than these.');
SELECT is(fish_front_plot('SELECT volume::text, priority::text AS "Priority", upper(status) AS status, complete
                           FROM front ORDER BY volume'), fish_front_plot('front'), 'text columns in another order');
SELECT cmp_ok(length(fish_front_plot('SELECT -i AS volume, i AS priority FROM generate_series(1, 20000) i')),
              '<', 100000, 'a long front makes a small file');
-- Priorities whose sums have no exact decimal form.
CREATE TABLE orders (order_id integer, boxes integer, priority float8);
INSERT INTO orders VALUES (1, 10, 0.1), (2, 4, 0.1), (3, 4, 0.2), (4, 7, 2 / 3.0);
SELECT results_eq(
    $$SELECT DISTINCT round(plan_volume) FROM fish_front_plot('SELECT * FROM fish_front(''orders'', ''SELECT 10 AS boxes'')') svg,
          unnest(pg_temp.texts(svg)) label, allocate_fish('orders', 'SELECT 10 AS boxes', substring(label FROM '^ε = (.*)')::float8)
      WHERE label LIKE 'ε%' ORDER BY 1$$,
    ARRAY[7, 8, 10]::float8[], 'each label, passed as eps, gives its plan');

-- Each kind has 10 + its number in boxes, of which 10 are sold. The later orders come too late.
CREATE VIEW crowd_supply AS
SELECT 'kind ' || g AS species, 10 + g AS boxes, 1 AS day, 2 AS expires FROM generate_series(1, 30) g;
CREATE VIEW crowd_orders AS
SELECT 'order ' || g AS order_id, 'kind ' || 1 + g % 30 AS species, 10 AS boxes, g AS priority,
       CASE WHEN g > 30 THEN 3 ELSE 1 END AS first_day
FROM generate_series(1, 55) g;
CREATE TABLE crowd_plan AS SELECT * FROM allocate_fish('crowd_orders', 'crowd_supply');
CREATE TABLE week AS SELECT fish_week_plot('crowd_plan', 'crowd_orders', 'crowd_supply') AS svg;
SELECT pg_temp.shows(svg, '30 of 55 orders served. Of 765 boxes, 300 leave and 465 expire', 'kind 30', 'kind 23',
    'and 22 more kinds', '253', 'order 55', 'order 46', 'none fresh enough; it lacks 10 boxes', 'and 15 more', '150')
FROM week;
SELECT ok(NOT ARRAY['kind 22', 'order 45'] && pg_temp.texts(svg), 'what matters less is only summed up') FROM week;

SELECT * FROM finish();
ROLLBACK;
