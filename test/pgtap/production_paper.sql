BEGIN;
SELECT no_plan();
SET client_min_messages = error;

CREATE TABLE products (product text, unit_time int, setup_time int, setup_cost int, holding_cost int);
INSERT INTO products VALUES ('1', 1, 2, 30, 1), ('2', 2, 4, 50, 3), ('3', 1, 1, 20, 2);
CREATE TABLE demand (product text, period int, quantity int);
INSERT INTO demand VALUES ('1', 1, 6), ('1', 3, 12), ('2', 3, 4), ('2', 4, 5), ('3', 2, 7), ('3', 4, 9);
CREATE TABLE plan AS SELECT * FROM plsp_schedule('demand', 'products', 2, 10);
CREATE TABLE schedulers AS SELECT unnest('{baplsp_schedule(,plsp_schedule(}'::text[]) f;
CREATE TABLE functions AS TABLE schedulers UNION VALUES ($$plsp_stock('plan', $$), ($$plsp_check('TABLE plan OFFSET 1', $$);
CREATE FUNCTION one_line(text) RETURNS text RETURN regexp_replace($1, '\s+', ' ', 'g');

-- Every input form, and NULL for every default, gives the same rows.
SELECT results_eq(format('SELECT * FROM %s%s)', f, arguments),
                  format($$SELECT * FROM %s'demand', 'products', 2, 10)$$, f), f || one_line(arguments))
FROM functions, unnest(ARRAY[
    $$'TABLE demand ORDER BY quantity', 'TABLE products ORDER BY product DESC', 2, 10$$,
    $$'SELECT *, 2 machines, 10 capacity FROM demand JOIN products USING (product)'$$,
    $$'SELECT *, 9 machines, 99 capacity FROM demand', 'products', 2, 10$$,
    $$'SELECT product::int, period::int8, quantity::real FROM demand', 'products', 2, 10$$,
    $$'SELECT product::char(5) "Product", period::numeric "PERIOD", quantity || '',0'' quantity, 1 note FROM demand',
      'SELECT product, unit_time "Unit time", setup_time, setup_cost::text "SetupCost", holding_cost FROM products', 2, 10$$,
    $$'SELECT product, period, quantity / 2.0 quantity FROM demand, generate_series(1, 2)', 'products', 2, 10$$,
    $$'TABLE demand UNION ALL VALUES (NULL, NULL::int, NULL::int), (''2'', 1, 0)', 'products', 2, 10$$,
    $$'demand', 'SELECT *, NULL initial_stock, 0 safety_stock, '' '' backlog_cost FROM products', 2, 10$$,
    $$'demand', 'products', 2, calendar => 'SELECT generate_series(1, 4) period, 10 capacity'$$,
    $$'demand', 'products', 2, 10, 'SELECT 2 period, NULL capacity', 'SELECT 1 machine, 1 product LIMIT 0',
      'SELECT 1 from_product, 2 to_product, 3 setup_cost LIMIT 0'$$,
    $$'demand', 'products', 2, 10, NULL, NULL, NULL, NULL$$]) arguments;
SELECT results_eq($$SELECT * FROM baplsp_schedule('demand', 'products', 2, 10, runs => NULL, effort => NULL, seed => NULL, time_limit => NULL)$$,
                  $$SELECT * FROM baplsp_schedule('demand', 'products', 2, 10)$$, 'NULL settings of the heuristic');
SELECT results_eq($$SELECT * FROM plsp_schedule('demand', 'products', 2, 10, seed => NULL, time_limit => NULL, gap => NULL)$$,
                  'TABLE plan', 'NULL settings of the solver');

-- Empty and bad input.
SELECT is_empty(format($$SELECT * FROM %s'TABLE demand LIMIT 0', 'products', 2, 10)$$, f), f || 'no demand)') FROM functions;
SELECT is_empty(format($$SELECT * FROM %s%s)$$, f, arguments), f || arguments)
FROM schedulers, unnest(ARRAY[$$'SELECT product, period, 0 quantity FROM demand', 'products', 2, 10$$,
                              $$'demand', 'SELECT *, 99 initial_stock FROM products', 2, 0$$]) arguments;
SELECT throws_ok(format($$SELECT * FROM %s%L, 'products', 2, 10)$$, f, source), state, NULL, f || coalesce(source, 'NULL'))
FROM functions, (VALUES (NULL, '22004'), ('nowhere', '42P01'), ('SELECT product, period FROM demand', '42703'),
    ('SELECT 1 product, 1 period, NULL quantity', '22004'), ('SELECT 1 product, 1 period, -1 quantity', '22023'),
    ($$SELECT 1 product, 1 period, 'NaN'::float8 quantity$$, '22023'),
    ($$SELECT 1 product, 1 period, 'many' quantity$$, '22P02'), ('SELECT 9 product, 1 period, 1 quantity', '22023'),
    ('SELECT 1 product, current_date period, 1 quantity', '22023'),
    ('SELECT 1 product, 10001 period, 1 quantity', '54000')) t (source, state);
SELECT throws_ok(format($$SELECT * FROM %s'demand', 'products', %s)$$, f, arguments), state, NULL, f || arguments)
FROM schedulers, (VALUES ('NULL, 10', '22004'), ('2', '22004'), ('0, 10', '22023'), ('1001, 10', '54000'),
    ('2, -1', '22023'), ($$2, 'NaN'$$, '22023'), ('2, 10, time_limit => 0', '22023'), ('2, 0', '22000'),
    ('1, 10', '22000')) t (arguments, state);

-- With each option, a plan passes plsp_check, its costs add up, and the solver's is no worse.
CREATE TABLE shops AS SELECT unnest(ARRAY[
    $$'demand', 'products', 2, 10$$,
    $$'demand', 'products', 7, 1e12$$,
    $$'SELECT product, period, quantity / 7.0 quantity FROM demand', 'products', 1, 7.3$$,
    $$'SELECT product, period, quantity / 7.0 quantity FROM demand', 'products', 1, 7.3, whole_units => true$$,
    $$'SELECT product, period, quantity * 1e6 quantity FROM demand', 'products', 2, 1e7$$,
    $$'demand', 'SELECT *, 3 initial_stock, 2 safety_stock FROM products', 2, 12$$,
    $$'demand', 'SELECT *, 2 safety_stock, 9 backlog_cost FROM products', 1, 10$$,
    $$'demand', 'SELECT product, 0 setup_cost, 0 holding_cost FROM products', 2, 10$$,
    $$'demand', 'products', 2, 16, 'SELECT 3 period, 0 capacity UNION VALUES (6, 1)'$$,
    $$'demand', 'products', 3, 10, initial_setup => 'SELECT 1 machine, 2 product UNION VALUES (3, NULL::int)'$$,
    $$'demand', 'products', 2, 10, changeovers => 'SELECT i from_product, j to_product, 9 * i + j setup_cost, j setup_time
                                                   FROM generate_series(1, 3) i, generate_series(1, 3) j'$$,
    $$'SELECT product, date ''2026-03-01'' + 7 * period - quantity % 3 AS period, quantity FROM demand', 'products', 2, 10,
      'SELECT date ''2026-03-02'' + 7 * generate_series(0, 3) AS period'$$]) shop;
CREATE FUNCTION checks_of(shop text) RETURNS SETOF text LANGUAGE plpgsql AS $f$
DECLARE plan text;
BEGIN
    EXECUTE format($$CREATE TABLE paper AS SELECT * FROM baplsp_schedule(%1$s, effort => 0);
                     CREATE TABLE searched AS SELECT * FROM baplsp_schedule(%1$s);
                     CREATE TABLE solved AS SELECT * FROM plsp_schedule(%1$s)$$, shop);
    FOREACH plan IN ARRAY '{paper,searched,solved}'::text[] LOOP
        RETURN NEXT is_empty(format('SELECT * FROM plsp_check(%L, %s)', plan, shop), plan || ' is valid: ' || shop);
        RETURN NEXT results_eq(
            format('SELECT round((sum(holding_cost + backlog_cost) + (SELECT sum(setup_cost) FROM %1$I))::numeric, 5)
                    FROM plsp_stock(%1$L, %2$s)', plan, shop),
            format('SELECT DISTINCT round(plan_cost::numeric, 5) FROM %I', plan), plan || ' adds up: ' || shop);
    END LOOP;
    RETURN NEXT ok(bool_and(p.plan_cost >= s.plan_cost - 1e-9 AND s.plan_cost >= x.plan_cost - 1e-9
                            AND x.plan_cost >= greatest(p.plan_bound, s.plan_bound, x.plan_bound) - 1e-9
                            AND x.status = 'optimal'), 'costs and bounds are in order: ' || shop)
    FROM paper p, searched s, solved x;
    DROP TABLE paper, searched, solved;
END $f$;
SELECT checks_of(one_line(shop)) FROM shops;

-- Plans as people keep them.
SELECT is_empty(format($$SELECT * FROM plsp_check(%L, 'demand', 'products', 2, 10)$$, source), source)
FROM unnest(ARRAY['TABLE plan ORDER BY quantity', 'SELECT machine, period, seq, product, quantity FROM plan',
                  'SELECT machine, period, product, changeover, quantity FROM plan',
                  'SELECT machine::text, period::text, seq::text, product, changeover::text, quantity::text FROM plan']) source;
SELECT is_empty($$SELECT * FROM plsp_check('SELECT 1 machine, 1 period, 1 product, 0.33 quantity',
                                           'SELECT 1 product, 1 period, 1 / 3.0 quantity', 'products', 1, 10)$$,
                'a spreadsheet''s rounding is no fault');
SELECT results_eq($$SELECT product, amount FROM plsp_check('TABLE plan LIMIT 0', 'demand', 'products', 2, 10) WHERE period = 4$$,
                  'SELECT product, sum(quantity)::float8 FROM demand GROUP BY 1 ORDER BY 1', 'an empty plan meets no demand');
SELECT is_empty($$SELECT * FROM plan WHERE end_time <> start_time + setup_time + quantity
                      * (SELECT unit_time FROM products WHERE product = plan.product) OR end_time > 10$$, 'times add up');

SELECT * FROM finish();
ROLLBACK;
