\set SHOW_CONTEXT never
SET datestyle = ISO;
CREATE TEMP VIEW o (order_id, boxes, priority) AS VALUES ('a', 6, 1), ('b', 5, 2.5), ('c', 1, 1), ('d', 11, 1);
CREATE TEMP VIEW s (farm, day, boxes) AS VALUES ('f', 1, 6), ('g', 2, 4);

-- No answer. Order c is no part of the conflict.
SELECT * FROM allocate_fish('o', 's', eps => 4);
SELECT * FROM allocate_fish($$SELECT *, order_id <> 'd' AS required FROM o$$, 's');
SELECT * FROM fish_front('SELECT *, true AS required FROM o', 's');

-- Arguments
SELECT * FROM allocate_fish('o', 's', eps => -1);
SELECT * FROM allocate_fish('o', 's', days => 4000);
SELECT * FROM fish_front('o', 's', points => 1);

-- Orders
SELECT * FROM allocate_fish('SELECT order_id FROM o', 's');
SELECT * FROM allocate_fish('SELECT order_id, boxes / 2.0 AS boxes FROM o', 's');
SELECT * FROM allocate_fish('SELECT *, 90 AS min_fill FROM o', 's');
SELECT * FROM allocate_fish('SELECT *, 2 AS min_boxes FROM o', 's');
SELECT * FROM allocate_fish('TABLE o UNION ALL TABLE o', 's');
SELECT * FROM allocate_fish('SELECT 1 AS order_id, order_id AS size_class, boxes, priority FROM o', 's');
SELECT * FROM allocate_fish('SELECT 1 AS order_id, order_id AS size_class, boxes, boxes AS total_boxes FROM o', 's');
SELECT * FROM allocate_fish('SELECT *, 3 AS first_day, 2 AS last_day FROM o', 's');
SELECT * FROM allocate_fish($$SELECT *, '2026-03-02' AS last_day FROM o$$, 's');
SELECT * FROM allocate_fish($$SELECT *, '2062-03-02' AS last_day FROM o$$, $$SELECT 5 AS boxes, '2026-03-02' AS day$$);

-- Supply and plants
SELECT * FROM allocate_fish('o', 'SELECT -boxes AS boxes FROM s');
SELECT * FROM allocate_fish('o', $$SELECT *, 'North' AS location FROM s$$);
SELECT * FROM allocate_fish('o', 's', plants => $$SELECT 'N' AS plant, day AS capacity FROM s$$);

-- Plans
SELECT * FROM fish_check($$SELECT 'a' AS order_id, 1 AS day, 6 AS boxes$$, 'o', 's');
SELECT * FROM fish_check($$SELECT 'a' AS order_id, 'f' AS farm, 6 AS boxes$$, 'o', 's');
SELECT * FROM fish_check($$SELECT 'a' AS order_id, 'air' AS route, * FROM s$$, 'o', 's');
SELECT * FROM fish_orders($$SELECT 'z' AS order_id, * FROM s$$, 'o', 's');
SELECT count(*) FROM fish_stock($$SELECT 'a' AS order_id, * FROM s$$, 'o', 's');

-- Warnings. Each call plans one order of 6 boxes, with these further columns.
CREATE FUNCTION pg_temp.boxes(of_order text, of_supply text, plants text DEFAULT NULL) RETURNS bigint
RETURN (SELECT coalesce(sum(boxes), 0) FROM allocate_fish(
    'SELECT 1 AS order_id, 6 AS boxes, ' || of_order, 'SELECT 9 AS boxes, ' || of_supply, plants => plants));
SELECT pg_temp.boxes($$'salmon' species$$, $$'samlon' species$$);
SELECT pg_temp.boxes($$'trout' species$$, $$'Forelle' species$$);
SELECT pg_temp.boxes($$'PD' refuses$$, $$'pancreas disease' diseases$$);
SELECT pg_temp.boxes('1 priority', $$'Plant 1' plant$$, $$SELECT 'P1' plant$$);
SELECT pg_temp.boxes($$'PD' refuses$$, $$'PD' health$$);
SELECT pg_temp.boxes('7 total_boxes', '1 AS day');
-- None for fish that nobody ordered, as long as all that is ordered is there.
SELECT pg_temp.boxes($$'TROUT' species$$, $$unnest('{trout,salmon}'::text[]) species$$);
