\set SHOW_CONTEXT never
SET dmms.progress = off;
CREATE TEMP TABLE p (product text, setup_time int, setup_cost int, holding_cost int);
INSERT INTO p VALUES ('bolt', 2, 30, 1), ('nut', 4, 50, 3), ('pin', 1, 10, 1);
CREATE TEMP TABLE d (product text, period int, quantity numeric);
INSERT INTO d VALUES ('bolt', 1, 6), ('bolt', 2, 7), ('nut', 2, 2);

-- Proven by counting: time (15 + 2 > 16), changeovers, a changeover's length, whole units.
SELECT * FROM baplsp_schedule('d', 'p', 1, 8);
SELECT * FROM baplsp_schedule('SELECT product, 1 period, 1 quantity FROM p', 'p', 1, 100);
-- 30 to make and 2 for changeovers fit in 40: only the rule of one changeover is in the way.
SELECT * FROM baplsp_schedule('SELECT product, 1 period, 10 quantity FROM p',
                              'SELECT product, 1 setup_time, setup_cost, holding_cost FROM p', 1, 40);
SELECT * FROM baplsp_schedule($$SELECT 'nut' product, 9 period, 1 quantity$$, 'p', 1, 3,
                              initial_setup => $$SELECT 1 machine, 'pin' product$$);
SELECT * FROM baplsp_schedule($$SELECT 'nut' product, 9 period, 1 quantity, 4 unit_time$$, 'p', 1, 3,
                              whole_units => true);
-- Beyond counting: bolt must come first, and the changeover to nut takes 4 (15 + 4 > 18).
SELECT * FROM baplsp_schedule('d', 'p', 1, 9, effort => 0);
SELECT * FROM plsp_schedule('d', 'p', 1, 9);

-- Arguments
SELECT * FROM baplsp_schedule('d', 'p');
SELECT * FROM baplsp_schedule('d', 'p', 1);
SELECT * FROM baplsp_schedule('d', 'p', 0, 10);
SELECT * FROM baplsp_schedule('d', 'p', 1001, 10);
SELECT * FROM baplsp_schedule('d', 'p', 1, 10, effort => -1);
SELECT * FROM plsp_schedule('d', 'p', 1, 10, gap => 2);

-- Demand and products
SELECT * FROM baplsp_schedule('d', NULL, 1, 10);
SELECT * FROM baplsp_schedule('SELECT product, quantity FROM d', 'p', 1, 10);
SELECT * FROM baplsp_schedule($$TABLE d UNION ALL VALUES ('bolts', 1, 1)$$, 'p', 1, 10);
SELECT * FROM baplsp_schedule($$TABLE d UNION ALL VALUES ('nut', 1, -1)$$, 'p', 1, 10);
SELECT * FROM baplsp_schedule($$TABLE d UNION ALL VALUES ('nut', 0, 1)$$, 'p', 1, 10);
SELECT * FROM baplsp_schedule($$TABLE d UNION ALL VALUES ('nut', 20260302, 1)$$, 'p', 1, 10);
SELECT * FROM baplsp_schedule('d', $$TABLE p UNION ALL VALUES ('nut', 4, 51, 3)$$, 1, 10);
SELECT * FROM baplsp_schedule('d', $$SELECT product, nullif(setup_cost, 50) setup_cost, holding_cost FROM p$$, 1, 10);
SELECT * FROM baplsp_schedule('SELECT *, 10 * period AS capacity FROM d', 'p', 1);

-- Calendars
CREATE TEMP VIEW dated AS SELECT product, date '2026-03-02' + 7 * period AS period, quantity FROM d;
SELECT * FROM baplsp_schedule('dated', 'p', 1, 10);
SELECT * FROM baplsp_schedule('dated', 'p', 1, 10, $$SELECT date '2026-03-10' AS period$$);
SELECT * FROM baplsp_schedule('dated', 'p', 1, 10, $$SELECT date '2026-03-09' + i AS period FROM generate_series(0, 1) i$$);
SELECT * FROM baplsp_schedule('d', 'p', 1, 10, 'SELECT 1 period, generate_series(8, 9) capacity');
SELECT * FROM baplsp_schedule('d', 'p', 1, 10, $$SELECT unnest('{1,2026-03-02}'::text[]) period$$);

-- Setups
SELECT * FROM baplsp_schedule('d', 'p', 1, 10, initial_setup => $$SELECT 2 machine, 'nut' product$$);
SELECT * FROM baplsp_schedule('d', 'p', 1, 10, initial_setup => $$SELECT 1 machine, 'nuts' product$$);
SELECT * FROM baplsp_schedule('d', 'p', 1, 10, initial_setup => 'SELECT 1 machine, product FROM p');
SELECT * FROM baplsp_schedule('d', 'p', 1, 10, changeovers => $$SELECT 'nut' from_product, 'pin' to_product$$);
SELECT * FROM baplsp_schedule('d', 'p', 1, 10,
    changeovers => $$SELECT 'nut' from_product, 'pin' to_product, generate_series(1, 2) setup_cost$$);
SELECT count(*) FROM baplsp_schedule('d', 'p', 1, 10,
    changeovers => $$SELECT 'nut' from_product, 'pins' to_product, 1 setup_cost$$);

-- Plans
SELECT * FROM plsp_check($$SELECT 1 machine, 'nut' product, 1 quantity$$, 'd', 'p', 1, 10);
SELECT * FROM plsp_stock($$SELECT 1 machine, 3 period, 'nut' product, 1 quantity$$, 'd', 'p');
SELECT * FROM plsp_check($$SELECT 1 machine, 1 period, date '2026-03-16' AS date, 'nut' product, 1 quantity$$,
                         'dated', 'p', 1, 10, 'SELECT period FROM dated');

-- Input from outside the paper's model. What 0.1.0 ignored is still ignored, but not in silence.
SELECT max(plan_cost) FROM baplsp_schedule('d', $$SELECT *, 'any' machine, 'n/a' min_lot, 'x' AS family FROM p$$, 1, 10,
    'SELECT 1 period, 2 machine, 4 overtime', changeovers => $$SELECT 'nut' from_product, 'pin' to_product, 1 setup_cost, 1 machine$$);
SELECT max(plan_cost) FROM baplsp_schedule($$SELECT 'nut' product, '2026-03-02' AS date, 8 quantity$$, 'p', 1,
    calendar => $$SELECT timestamp '2026-03-02 06:00' + s * interval '8 h' AS date, 8 capacity FROM generate_series(0, 1) s$$);
SELECT * FROM baplsp_schedule($$SELECT 'nut' product, 3 period, 1 quantity, 20 safety_stock$$, 'p', 1, 8);
