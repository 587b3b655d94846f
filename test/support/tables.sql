-- Made-up tables for test/support/calls.py: a small case of each area, and a hard_ one.
SET client_min_messages = warning;

-- A repeatable draw from low…high.
CREATE FUNCTION pg_temp.draw(salt text, low int, high int) RETURNS int IMMUTABLE
RETURN low + ('x' || left(md5(salt), 7))::bit(28)::int % (high - low + 1);

CREATE TABLE hard_orders AS
SELECT o AS order_id, (ARRAY['salmon', 'trout'])[1 + o % 2] AS species,
       (ARRAY['superior', 'ordinary', 'production'])[1 + (o + k) % 3] AS quality,
       pg_temp.draw('b' || o || '/' || k, 40, 400) AS boxes, pg_temp.draw('p' || o, 1, 9) AS priority,
       pg_temp.draw('f' || o, 17, 20) / 20.0 AS min_fill, 1 + o % 3 AS first_day, 3 + o % 4 AS last_day,
       CASE WHEN o % 5 = 0 THEN 'ASC' END AS requires
FROM generate_series(1, 300) o, generate_series(1, 2) k;

CREATE TABLE hard_supply AS
SELECT 'F' || l % 7 AS farm, 'P' || l % 3 AS plant, (ARRAY['salmon', 'trout'])[1 + l % 2] AS species,
       (ARRAY['superior', 'ordinary', 'production'])[1 + l / 2 % 3] AS quality, 1 + l / 6 % 5 AS day,
       pg_temp.draw('s' || l, 200, 900) AS boxes, CASE WHEN l % 7 < 3 THEN 'ASC' END AS certificates
FROM generate_series(0, 119) l;

CREATE TABLE t_plants AS SELECT 'P' || p AS plant, 1 AS lead_days, 150 AS capacity FROM generate_series(0, 2) p;
CREATE TABLE t_orders AS SELECT * FROM hard_orders WHERE order_id <= 10;
CREATE TABLE t_supply AS SELECT * FROM hard_supply WHERE day <= 2 AND farm IN ('F0', 'F3', 'F5');

-- All or nothing, for several kinds, in large odd numbers: no search proves such a packing best.
INSERT INTO hard_orders
SELECT order_id, species || ' fillet', quality, boxes, priority, min_fill, first_day,
       last_day, requires
FROM hard_orders;
INSERT INTO hard_supply SELECT farm, plant, species || ' fillet', quality, day, boxes, certificates FROM hard_supply;
UPDATE hard_orders SET min_fill = 1, boxes = 1000 * boxes + pg_temp.draw(order_id || species || quality, 0, 99999);
UPDATE hard_supply SET boxes = 1000 * boxes;

CREATE TABLE hard_demand AS
SELECT 'P' || p AS product, t AS period, pg_temp.draw('d' || p || '/' || t, 0, 45) * (t > 4)::int AS quantity,
       pg_temp.draw('c' || p, 100, 900) AS setup_cost, pg_temp.draw('h' || p, 1, 5) AS holding_cost,
       pg_temp.draw('t' || p, 5, 30) AS setup_time, 4 AS machines, 100 AS capacity
FROM generate_series(1, 12) p, generate_series(1, 24) t;

CREATE TABLE t_demand AS
SELECT product, period - 3 AS period, quantity, setup_cost, holding_cost, setup_time, 1 AS machines, capacity
FROM hard_demand WHERE product IN ('P1', 'P2', 'P3') AND period BETWEEN 4 AND 7;

CREATE TABLE hard_ratings AS
SELECT e AS expert, 'F' || i AS from_factor, 'F' || j AS to_factor,
       pg_temp.draw(e || '/' || i || '/' || j, 0, 4) AS influence
FROM generate_series(1, 3) e, generate_series(1, 60) i, generate_series(1, 60) j WHERE i <> j;

CREATE TABLE t_ratings AS SELECT * FROM hard_ratings WHERE from_factor ~ '^F[1-5]$' AND to_factor ~ '^F[1-5]$';
CREATE TABLE t_fuzzy AS
SELECT expert, from_factor, to_factor, influence AS low, influence + 1 AS mid, influence + 2 AS high FROM t_ratings;

CREATE TABLE hard_links AS
SELECT 'R' || r AS risk, 'R' || 1 + (r * k + k) % 2000 AS consequence
FROM generate_series(1, 2000) r, generate_series(1, 3) k WHERE r <> 1 + (r * k + k) % 2000 GROUP BY 1, 2;
CREATE TABLE hard_risks AS
SELECT 'R' || r AS risk, pg_temp.draw('p' || r, 1, 3) AS probability, pg_temp.draw('e' || r, 1, 3) AS exposure,
       pg_temp.draw('c' || r, 1, 3) AS control
FROM generate_series(1, 2000) r;

CREATE TABLE t_risks AS SELECT * FROM hard_risks WHERE risk ~ '^R[1-9]$';
CREATE TABLE t_links AS SELECT * FROM hard_links WHERE risk ~ '^R[1-9]$';
CREATE TABLE t_pest AS
SELECT area, 'factor ' || f AS factor, pg_temp.draw(area || f, 1, 5) AS score
FROM unnest(ARRAY['political', 'economic', 'social', 'technological']) area, generate_series(1, 3) f;

CREATE TABLE t_samples AS
SELECT i / 4096::float8 AS t, sin(i * pi() / 16) + pg_temp.draw('n' || i, -9, 9) / 100.0 AS x, cos(i * pi() / 16) AS y
FROM generate_series(0, 2047) i;
CREATE TABLE t_burst AS SELECT array_agg(x ORDER BY t) AS x, array_agg(y ORDER BY t) AS y FROM t_samples;

CREATE TABLE t_allocation AS SELECT * FROM allocate_fish('t_orders', 't_supply', plants => 't_plants');
CREATE TABLE t_front AS SELECT * FROM fish_front('t_orders', 't_supply', 3, plants => 't_plants');
CREATE TABLE t_schedule AS SELECT * FROM baplsp_schedule('t_demand', effort => 0);
