\set SHOW_CONTEXT never
SET dmms.progress = off;
SET DateStyle = ISO;
CREATE TEMP TABLE products (product text, unit_time numeric, setup_time int, setup_cost int, holding_cost int);
INSERT INTO products VALUES ('a', 1, 2, 30, 1), ('b', 2, 4, 50, 3);
CREATE TEMP TABLE demand (product text, period int, quantity numeric);
INSERT INTO demand VALUES ('a', 1, 6), ('a', 3, 7), ('b', 3, 2);

-- One changeover, in period 3, after 2 of a. The other 5 wait a period: 50 + 5.
CREATE TEMP TABLE plan AS SELECT * FROM plsp_schedule('demand', 'products', 1, 10);
TABLE plan;
SELECT * FROM plsp_stock('plan', 'demand', 'products');
SELECT * FROM plsp_check('plan', 'demand', 'products', 1, 10);
SELECT DISTINCT plan_cost FROM baplsp_schedule('demand', 'products', 1, 10);
SELECT DISTINCT plan_cost FROM baplsp_schedule('demand', 'products', 1, 10, effort => 0);

CREATE FUNCTION pg_temp.shown(arguments text)
RETURNS TABLE (period int, date date, product text, changeover bool, quantity float8, cost float8)
LANGUAGE plpgsql AS $$ BEGIN
    RETURN QUERY EXECUTE format(
        'SELECT period, date, product, changeover, quantity, plan_cost FROM plsp_schedule(%s)', arguments);
END $$;

-- Not set up: 30 more.
SELECT * FROM pg_temp.shown($$'demand', 'products', 1, 10, initial_setup => 'SELECT 1 machine, NULL product'$$);
-- A cheaper, quicker way from a to b leaves time for 5 of a: 20 + 2.
SELECT * FROM pg_temp.shown($$'demand', 'products', 1, 10,
    changeovers => 'SELECT ''a'' from_product, ''b'' to_product, 20 setup_cost, 1 setup_time'$$);
-- Dates, and a day off. With 12 hours on the first day, b goes first and waits: 30 + 2 × 2 × 3.
SELECT * FROM pg_temp.shown($$'SELECT product, date ''2026-03-01'' + period AS period, quantity FROM demand',
    'products', 1, calendar => 'SELECT date ''2026-03-01'' + t AS period, 12 * (t % 2) - t + 1 AS capacity
                                FROM generate_series(1, 3, 2) t UNION VALUES (date ''2026-03-03'', 0)'$$);
-- Stock covers period 1, so b goes first, and 1 of a is always held: 30 + 1.5 × 3 + 3 × 1.
SELECT * FROM pg_temp.shown($$'demand',
    'SELECT *, 7 * (product = ''a'')::int initial_stock, (product = ''a'')::int safety_stock FROM products', 1, 10$$);
-- Fractions stay, or are rounded up and the rest held: 50 + 4.5, and 50 + 5 + 3 × 0.25.
UPDATE demand SET quantity = 1.75 WHERE product = 'b';
SELECT * FROM pg_temp.shown($$'demand', 'products', 1, 10$$);
SELECT * FROM pg_temp.shown($$'demand', 'products', 1, 10, whole_units => true$$);
UPDATE demand SET quantity = 2 WHERE product = 'b';
-- Late by a period, for 2 × 4; and never made, where that is cheaper than a changeover.
SELECT * FROM pg_temp.shown($$'SELECT * FROM (VALUES (1, 12), (2, 3)) t (period, quantity), (SELECT ''a'' product) p',
    'SELECT *, 4 backlog_cost FROM products', 1, 10$$);
SELECT * FROM pg_temp.shown($$'demand', 'SELECT *, 4 backlog_cost FROM products', 1, 10$$);

-- An edited plan that breaks every rule.
SELECT * FROM plsp_check($$
    SELECT * FROM (VALUES (1, 1, 1, 'a', false, 11), (1, 2, 1, 'a', false, 1), (1, 3, 1, 'b', false, 0.5),
                          (1, 3, 2, 'a', true, -1), (2, 1, 1, 'a', false, 1), (1, 4, 1, 'a', false, 1),
                          (1, 1, 2, 'c', true, 1)) t (machine, period, seq, product, changeover, quantity)$$,
    'demand', $$SELECT *, 6 * (product = 'a')::int safety_stock FROM products$$, 1, 10,
    calendar => 'SELECT 2 AS period, 0 AS capacity', whole_units => true);
