\set SHOW_CONTEXT never
SET datestyle = ISO;
-- Ties. Spare boxes go by priority, equals get even fills, and the oldest fish leaves at once.
SELECT order_id, boxes FROM allocate_fish(
    $$SELECT *, 80 AS boxes, 0.5 AS min_fill FROM (VALUES ('a', 1), ('k', 9), ('z', 2)) v (order_id, priority)$$,
    'SELECT 160 AS boxes');
SELECT order_id, boxes FROM allocate_fish(
    $$SELECT *, 0.01 AS min_fill FROM (VALUES ('a', 100), ('b', 100), ('c', 200)) v (order_id, boxes)$$,
    'SELECT 200 AS boxes');
SELECT farm, day FROM allocate_fish(
    $$SELECT 'a' AS order_id, 10 AS boxes, 1 AS first_day, 3 AS last_day$$,
    $$SELECT *, 10 AS boxes FROM (VALUES ('A', 3), ('M', 1), ('Z', 2)) v (farm, day)$$);

-- Expiry. Only the new fish keeps long enough for the shop, and none for the ship.
CREATE TEMP VIEW ageing (farm, day, expires, boxes) AS VALUES ('old', 1, 2, 10), ('new', 1, 4, 10);
CREATE TEMP VIEW choosy (order_id, boxes, min_shelf_life, first_day) AS
VALUES ('shop', 8, 3, 1), ('canteen', 6, 0, 1), ('ship', 2, 4, 1), ('late', 3, 0, 3);
CREATE TEMP TABLE fresh AS SELECT * FROM allocate_fish('choosy', 'ageing');
SELECT order_id, farm, day, boxes, expires FROM fresh;
SELECT order_id, reason, missing, detail FROM fish_orders('fresh', 'choosy', 'ageing') WHERE NOT served;
SELECT farm, day, deliveries, expired, plant_stock + in_transit + dc_stock AS stock
FROM fish_stock('fresh', 'choosy', 'ageing');
SELECT rule, order_id, detail FROM fish_check(
    $$SELECT * FROM (VALUES ('shop', 'new', 2, 8), ('late', 'old', 3, 3)) v (order_id, farm, day, boxes)$$,
    'choosy', 'ageing');

-- An order of 100 in one delivery, and in two.
CREATE TEMP VIEW halves (plant, boxes) AS VALUES ('North', 60), ('South', 40);
CREATE TEMP VIEW once AS SELECT 'a' AS order_id, 100 AS boxes, 0.5 AS min_fill, 'none' AS dc_days;
CREATE TEMP VIEW twice AS SELECT *, 2 AS max_deliveries FROM once;
SELECT boxes, short_reason FROM fish_orders($$SELECT * FROM allocate_fish('once', 'halves')$$, 'once', 'halves');
CREATE TEMP TABLE split AS SELECT * FROM allocate_fish('twice', 'halves');
SELECT plant, boxes, plan_priority FROM split;
SELECT rule, detail FROM fish_check('split', 'once', 'halves');

-- Kilograms. What is not whole boxes is rounded, and said to be.
SELECT boxes, quantity FROM allocate_fish('SELECT 1 AS order_id, 412.5 AS quantity', 'SELECT 500 AS quantity', unit => 0.5);
SELECT boxes, quantity FROM allocate_fish('SELECT 1 AS order_id, 412.5 AS quantity', 'SELECT 500 AS quantity');

-- Promises. A rush order of the top priority gets only what is spare, unless it is required.
CREATE TEMP TABLE booked (order_id text, boxes int, min_fill numeric, priority int, first_day date, last_day date,
                          required boolean);
INSERT INTO booked VALUES ('mon', 10, 1, 1, '2026-03-02', '2026-03-02'), ('big', 40, 0.5, 5, '2026-03-04', '2026-03-05'),
                          ('small', 20, 1, 2, '2026-03-04', '2026-03-04');
CREATE TEMP TABLE harvest (day date, boxes int);
INSERT INTO harvest VALUES ('2026-03-02', 10), ('2026-03-04', 65);
CREATE TEMP TABLE promised AS SELECT * FROM allocate_fish('booked', 'harvest');
CREATE TEMP VIEW replanned AS
SELECT * FROM allocate_fish('booked', 'harvest', previous => 'promised', today => '2026-03-03');
INSERT INTO booked VALUES ('rush', 15, 1, 10, '2026-03-02', '2026-03-04');
SELECT order_id, date, boxes, plan_volume, plan_priority, status FROM replanned;
SELECT order_id, missing, detail FROM fish_orders('replanned', 'booked', 'harvest', today => '2026-03-03') WHERE NOT served;
SELECT * FROM allocate_fish('booked', 'harvest', eps => 9, previous => 'promised', today => '2026-03-03');
UPDATE booked SET required = order_id = 'rush';
SELECT * FROM fish_changes('promised', 'replanned');

-- The 10 boxes that it lacks serve it without touching another order, and 9 do not.
UPDATE booked SET required = false;
UPDATE harvest SET boxes = 74 WHERE boxes > 10;
SELECT order_id, change FROM fish_changes('promised', 'replanned');
UPDATE harvest SET boxes = 75 WHERE boxes > 10;
SELECT order_id, change FROM fish_changes('promised', 'replanned');

-- A short harvest cuts before it drops, drops the lower priority, and moves what must wait.
DELETE FROM booked WHERE order_id = 'rush';
UPDATE harvest SET boxes = 45 WHERE boxes > 10;
SELECT order_id, change, new_boxes FROM fish_changes('promised', 'replanned');
UPDATE harvest SET boxes = 39 WHERE boxes > 10;
SELECT order_id, change, new_boxes FROM fish_changes('promised', 'replanned');
UPDATE harvest SET boxes = 20 WHERE boxes > 10;
INSERT INTO harvest VALUES ('2026-03-05', 40);
SELECT order_id, change, old_deliveries, new_deliveries FROM fish_changes('promised', 'replanned');

-- What has left stays, even if its order is gone. A promise to a cancelled order lapses.
DELETE FROM booked WHERE order_id IN ('mon', 'small');
SELECT order_id, date, boxes FROM replanned;

-- Every plan of a front, from one search.
SELECT point, order_id, boxes, plan_volume, plan_priority FROM fish_plans(
    $$SELECT * FROM (VALUES ('a', 10, 1), ('b', 4, 1.5), ('c', 3, 0.75)) v (order_id, boxes, priority)$$,
    'SELECT 10 AS boxes');

-- Mistakes
SELECT * FROM allocate_fish('choosy', 'ageing', today => '2026-03-02');
SELECT * FROM allocate_fish('choosy', 'ageing', unit => 0);
SELECT * FROM allocate_fish('choosy', 'SELECT 10 AS boxes, 5 AS day, 3 AS expires');
SELECT * FROM allocate_fish('SELECT *, 0 AS max_deliveries FROM once', 'halves');
SELECT * FROM fish_changes('promised', 'SELECT 1 AS order_id, 1 AS boxes, 1 AS day, g AS point FROM generate_series(1, 2) g');

-- Other names of columns. A table with "order_id" and "boxes" keeps its meaning, with a warning.
SELECT day FROM allocate_fish('SELECT 1 AS order_id, 5 AS boxes, 1 AS due_date', 'SELECT 5 AS boxes, 3 AS day');
SELECT day FROM allocate_fish('SELECT 1 AS order_id, 5 AS boxes, 1 AS "Delivery date"', 'SELECT 5 AS boxes, 3 AS shelf_life');
SELECT order_id, species, size_class, date, boxes, expires_date FROM allocate_fish(
    $$SELECT * FROM dmms_csv(E'Order no;Fish;Size;Cases;Due date\nA;salmon;4-5;5;4.3.2026\nB;salmon;4-5;2;2.3.2026'::bytea)$$,
    $$SELECT * FROM dmms_csv(E'Fish,Size,Cases,Harvest date,Use by\ntrout,4-5,9,2026-03-02,\nsalmon,4-5,9,2026-03-03,2026-03-09'::bytea)$$);

-- Each of 2,000 kinds serves one large order or two small ones. There is no time to write all 2,001 plans.
SET client_min_messages = warning;
SELECT count(DISTINCT point) BETWEEN 2 AND 2000 AS thinned, min(plan_priority), max(plan_priority) FROM fish_plans(
    'SELECT g AS order_id, g / 3 AS species, CASE g % 3 WHEN 0 THEN 10 ELSE 4 END AS boxes FROM generate_series(0, 5999) g',
    'SELECT g AS species, 10 AS boxes FROM generate_series(0, 1999) g', time_limit => 1);
