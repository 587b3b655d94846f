\set SHOW_CONTEXT never
SET dmms.progress = off;
SET DateStyle = ISO;
CREATE SCHEMA shop;
CREATE TABLE shop.products (product text, holding_cost int, backlog_cost int, setup_time int, setup_cost int);
INSERT INTO shop.products VALUES ('a', 1, 9, 1, 20), ('b', 2, 9, 1, 30);
CREATE TABLE shop.routings (product text, machine text, rate numeric, unit_cost int);
INSERT INTO shop.routings VALUES ('a', 'old', 1, 0), ('b', 'old', 1, 0), ('a', 'new', 2, 3);
CREATE TABLE shop.calendar (date date, machine text, capacity int, overtime int, overtime_cost int);
INSERT INTO shop.calendar VALUES ('2026-03-02', NULL, 8, NULL, NULL), ('2026-03-03', NULL, 8, 2, 1),
                                 ('2026-03-03', 'new', 0, NULL, NULL);
CREATE TABLE shop.initial_setup AS SELECT * FROM (VALUES ('old', 'a'), ('new', 'a')) t (machine, product);
CREATE TABLE shop.demand (product text, date date, quantity int);
INSERT INTO shop.demand VALUES ('a', '2026-03-02', 10), ('b', '2026-03-03', 9);

-- The new line makes the 2 of a that the old one has no time for, at 3 each. Then b takes a changeover
-- and 2 hours of overtime: 6 + 30 + 2.
CREATE TEMP TABLE plan AS SELECT * FROM production_schedule(schema => 'shop', gap => 0);
TABLE plan;
SELECT * FROM production_check('plan', schema => 'shop');
SELECT * FROM production_stock('plan', schema => 'shop');
SELECT * FROM production_load('plan', schema => 'shop');
SELECT * FROM production_late('plan', schema => 'shop');

-- An edited plan that breaks the rules of machines, lots and stock.
SELECT rule, machine, period, product, amount, detail FROM production_check($$
    SELECT * FROM (VALUES ('old', 1, 1, 'a', 2), ('old', 1, 2, 'b', 3), ('old', 1, 3, 'a', 12), ('new', 1, 1, 'b', 1),
                          ('new', 2, 1, 'a', 1), ('nwe', 1, 1, 'a', 1), ('old', 3, 1, 'a', 1), ('old', 2, 1, 'c', 1))
    t (machine, period, seq, product, quantity)$$,
    products => $$SELECT *, 4 min_lot, CASE product WHEN 'a' THEN 6 END lot_multiple,
                         CASE product WHEN 'a' THEN 1 END shelf_life FROM shop.products$$,
    previous => $$SELECT 'old' machine, 1 period, 'b' product, 5 quantity, true firm$$,
    schema => 'shop', storage => 7, max_changeovers => 1);

-- Without the new line's first day, 2 of a are late.
CREATE TEMP VIEW fewer_hours AS TABLE shop.calendar UNION ALL VALUES (date '2026-03-02', 'new', 0, 0, 0);
CREATE TEMP TABLE worse AS SELECT * FROM production_schedule(schema => 'shop', calendar => 'fewer_hours');
SELECT DISTINCT plan_cost, status FROM worse;
SELECT product, date, quantity, until_date, cause FROM production_late('worse', schema => 'shop', calendar => 'fewer_hours');

-- Each kind of change. The old plan's first day is history, since the new one begins a day later.
SELECT * FROM production_changes($$
    SELECT date '2026-03-01' + period AS date, * FROM (VALUES (1, 1, 1, 'a', 5), (1, 2, 1, 'a', 5), (1, 3, 1, 'b', 7),
        (1, 3, 2, 'c', 4), (2, 3, 1, 'd', 6), (2, 4, 1, 'e', 1), (2, 4, 2, 'f', 2), (2, 5, 1, 'g', 3))
    t (machine, period, seq, product, quantity)$$, $$
    SELECT date '2026-03-02' + period AS date, * FROM (VALUES (1, 2, 1, 'b', 8), (1, 2, 2, 'c', 4), (1, 4, 1, 'd', 6),
        (2, 3, 1, 'f', 2), (2, 3, 2, 'e', 1), (2, 4, 1, 'g', 3), (2, 4, 2, 'h', 9))
    t (machine, period, seq, product, quantity)$$);

-- Overdue and far demand; weeks 10 and 11 keep their numbers; a column for each week.
SELECT period, quantity, plan_cost FROM production_schedule(
    $$SELECT 'a' product, 1 holding_cost, 3 "Week 9", 4 "Week 10", '-' "W11", 5 "12", 12 "Total", 7 "Price"$$,
    calendar => 'SELECT generate_series(10, 11) AS period', machines => 1, capacity => 8);

-- Shifts: a date means the end of its day, and a time the shift that it falls in.
SELECT period, date, shift_start, product, quantity FROM production_schedule(
    $$SELECT 'a' product, date '2026-03-02' date, 10 quantity, 1 holding_cost$$,
    receipts => $$SELECT 'a' product, timestamp '2026-03-02 09:30' date, 1 quantity$$,
    calendar => $$SELECT timestamp '2026-03-02 06:00' + s * interval '8 h' date, 8 capacity FROM generate_series(0, 1) s$$,
    machines => 1);
SET client_min_messages = warning;
DROP SCHEMA shop CASCADE;
