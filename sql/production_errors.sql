\set SHOW_CONTEXT never
SET dmms.progress = off;
SET client_min_messages = notice;
CREATE SCHEMA s;
CREATE TABLE s.products AS SELECT * FROM (VALUES ('bolt', 'steel', 1), ('nut', 'brass', 1)) t (product, family, holding_cost);
CREATE TABLE s.routings AS SELECT * FROM (VALUES ('bolt', 'lathe', 2), ('nut', 'lathe', 1), ('nut', 'press', 4)) t (product, machine, rate);
CREATE TABLE s.calendar AS SELECT date '2026-03-02' + d AS date, 8 AS capacity FROM generate_series(0, 2) d;
CREATE TABLE s.demand AS SELECT product, date '2026-03-04' AS date, 4 AS quantity FROM s.products;
CREATE FUNCTION pg_temp.try(arguments text) RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE cost float8;
BEGIN
    EXECUTE format('SELECT max(plan_cost) FROM production_schedule(schema => ''s'', %s)', arguments) INTO cost;
    RETURN cost;
END $$;
\pset tuples_only on

-- Arguments and the schema
SELECT * FROM production_schedule();
SELECT * FROM production_schedule(schema => 'nowhere');
SELECT * FROM production_schedule(schema => 'my plant');
SELECT * FROM production_schedule('s.demand', calendar => 's.calendar');
SELECT pg_temp.try('machines => 3');
SELECT pg_temp.try('max_changeovers => -1');
SELECT pg_temp.try('frozen => 1');
CREATE TABLE s.receipt ();
SELECT pg_temp.try('seed => 1');
DROP TABLE s.receipt;

-- Routings and products
SELECT pg_temp.try($$routings => 'TABLE s.routings OFFSET 1'$$);
SELECT pg_temp.try($$routings => 'TABLE s.routings LIMIT 0'$$);
SELECT pg_temp.try($$routings => 'SELECT *, 0.5 unit_time FROM s.routings'$$);
SELECT pg_temp.try($$routings => 'SELECT product, machine, 0 rate FROM s.routings'$$);
SELECT pg_temp.try($$routings => 'TABLE s.routings UNION ALL VALUES (''nut'', ''lathe'', 3)'$$);
SELECT pg_temp.try($$routings => 'SELECT *, 9 holding_cost FROM s.routings UNION ALL VALUES (''nuts'', ''lathe'', 3, 9)'$$);
SELECT pg_temp.try($$products => 'TABLE s.products LIMIT 1'$$);
SELECT pg_temp.try($$products => 'TABLE s.products UNION ALL VALUES (''nut'', ''steel'', 1)'$$);
SELECT pg_temp.try($$products => 'SELECT *, 1.5 shelf_life FROM s.products'$$);
SELECT pg_temp.try($$demand => 'SELECT *, 2 holding_cost, ''press'' machine FROM s.demand'$$);
SELECT pg_temp.try($$receipts => 'SELECT ''nuts'' product, 1 period, 1 quantity'$$);

-- Demand with a column for each period
SELECT pg_temp.try($$demand => 'SELECT ''nut'' product, ''many'' "2026-03-03"'$$);
SELECT pg_temp.try($$demand => 'SELECT ''nut'' product, -1 "2026-03-03"'$$);
SELECT pg_temp.try($$demand => 'SELECT ''nut'' product, 1 "03/04/2026"'$$);
SELECT pg_temp.try($$demand => 'SELECT ''nut'' product, ''press'' machine, 1 "Week 2"'$$);
SELECT pg_temp.try($$demand => 'SELECT ''nut'' product, 1 "3 Mar"'$$);
SELECT pg_temp.try($$demand => 'SELECT ''nut'' product, 1 amount'$$);

-- Calendars
SELECT pg_temp.try($$calendar => 'SELECT date, -1 capacity FROM s.calendar'$$);
SELECT pg_temp.try($$calendar => 'SELECT *, ''lath'' machine FROM s.calendar'$$);
SELECT pg_temp.try($$calendar => 'SELECT * FROM s.calendar, unnest(''{lathe,press,drill}''::text[]) machine',
                     initial_setup => 'SELECT ''drill'' machine, ''nut'' product',
                     changeovers => 'SELECT ''drill'' machine, ''nut'' from_product, ''bolt'' to_product, 1 setup_time'$$);
SELECT pg_temp.try($$calendar => 'SELECT *, ''lathe'' machine FROM s.calendar'$$);
SELECT pg_temp.try($$calendar => 'SELECT *, ''lathe'' machine FROM s.calendar UNION ALL VALUES (date ''2026-03-04'', 8, ''press'')'$$);
SELECT pg_temp.try($$calendar => 'SELECT *, 53 - extract(day FROM date) period FROM s.calendar'$$);

-- Changeovers and setups
SELECT pg_temp.try($$changeovers => 'SELECT ''nut'' from_product, ''steel'' to_family, generate_series(1, 2) setup_time'$$);
SELECT pg_temp.try($$changeovers => 'SELECT ''bras'' from_family, ''steel'' to_family, 1 setup_time'$$);
SELECT pg_temp.try($$changeovers => 'SELECT NULL from_family, ''steel'' to_family, 1 setup_time'$$);
SELECT pg_temp.try($$changeovers => 'SELECT ''nut'' from_product, ''nut'' to_product, 1 setup_time'$$);
SELECT pg_temp.try($$changeovers => 'SELECT ''drill'' machine, ''nut'' from_product, ''bolt'' to_product, 1 setup_time'$$);
SELECT pg_temp.try($$initial_setup => 'SELECT ''drill'' machine, ''nut'' product'$$);

-- The previous plan
CREATE TABLE s.previous (machine text, period int, date date, product text, quantity int, firm bool);
INSERT INTO s.previous VALUES ('drill', 1, NULL, 'nut', 4, false), ('lathe', 9, NULL, 'nut', 4, false);
SELECT pg_temp.try('seed => 0');
SELECT pg_temp.try('frozen => 1');
UPDATE s.previous SET firm = period = 9;
SELECT pg_temp.try('seed => 0');
TRUNCATE s.previous;
INSERT INTO s.previous VALUES ('press', 3, '2026-03-04', 'nut', 4, true), ('lathe', 3, '2026-03-04', 'bolt', 2, false),
                              ('lathe', 2, '2026-03-03', 'bolt', 2, true);
SELECT pg_temp.try($$calendar => 'SELECT *, NULL machine FROM s.calendar UNION ALL VALUES (date ''2026-03-04'', 0, ''press'')'$$);
SELECT pg_temp.try($$routings => 'SELECT replace(product, ''nut'', CASE machine WHEN ''press'' THEN ''bolt'' ELSE ''nut'' END) product,
                                         machine FROM s.routings'$$);
SELECT pg_temp.try($$calendar => 'SELECT * FROM s.calendar WHERE date <> ''2026-03-03'''$$);
UPDATE s.previous SET period = 1 WHERE period = 2;
SELECT pg_temp.try('seed => 0');
SELECT * FROM production_stock('s.previous', 's.demand', calendar => 's.calendar');
SELECT pg_temp.try($$calendar => 'SELECT date + h * interval ''1 h'' date, 8 capacity FROM s.calendar, generate_series(6, 14, 8) h'$$);
SELECT * FROM production_changes('s.previous', 'SELECT machine, product, quantity FROM s.previous');
SELECT * FROM production_changes('SELECT machine, date, product, quantity FROM s.previous',
                                 'SELECT machine, period, product, quantity FROM s.previous');
SET client_min_messages = warning;
DROP SCHEMA s CASCADE;
