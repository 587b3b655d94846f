-- Keeping a plan while the calendar rolls on.
BEGIN;
SELECT no_plan();
SET client_min_messages = error;

CREATE SCHEMA s;
CREATE TABLE today AS SELECT timestamp '2026-03-02' AS start;
CREATE TABLE days AS SELECT timestamp '2026-03-02' + d * interval '1 day' AS date, 8 capacity FROM generate_series(0, 3) d;
CREATE VIEW s.calendar AS SELECT days.* FROM days, today WHERE date >= start;
CREATE TABLE s.products AS SELECT product, 1 holding_cost, 20 setup_cost, 0 setup_time, 1 unit_time FROM unnest('{a,b}'::text[]) product;
CREATE TABLE s.routings AS SELECT product, 'm' machine FROM s.products;
CREATE TABLE s.demand (product text, date timestamp, quantity int);
CREATE TABLE s.previous AS SELECT * FROM production_schedule('SELECT 1 product, 1 period, 1 quantity', machines => 1, capacity => 1) LIMIT 0;
CREATE TABLE tonight (LIKE s.previous);

-- Plans from `start` on, and shows the plan with its cost and any broken rules. It is then the previous one.
CREATE FUNCTION night(start timestamp, plant text DEFAULT '', settings text DEFAULT '') RETURNS text LANGUAGE plpgsql AS $f$
DECLARE faults text;
BEGIN
    UPDATE today SET start = night.start;
    TRUNCATE tonight;
    EXECUTE format($$INSERT INTO tonight SELECT * FROM production_schedule(schema => 's' %s %s)$$, plant, settings);
    EXECUTE format($$SELECT string_agg(detail, '; ') FROM production_check('tonight', schema => 's' %s)$$, plant) INTO faults;
    TRUNCATE s.previous;
    INSERT INTO s.previous TABLE tonight;
    RETURN (SELECT concat(string_agg(concat(to_char(coalesce(shift_start, date), 'DD HH24h: '), from_product || '>', product, ' ', quantity,
                                            CASE WHEN firm THEN '!' END), ', ' ORDER BY period, seq), ' = ', max(plan_cost), faults)
            FROM tonight);
END $f$;
CREATE PROCEDURE afresh(orders text) LANGUAGE plpgsql AS $$ BEGIN
    TRUNCATE s.previous, s.demand;
    EXECUTE 'INSERT INTO s.demand VALUES ' || orders;
END $$;
\set on_a ', initial_setup => \'SELECT \'\'m\'\' machine, \'\'a\'\' product\''

CALL afresh($$('b', '2026-03-05', 8)$$);
UPDATE days SET capacity = 0 WHERE date IN ('2026-03-03', '2026-03-04');
INSERT INTO s.previous (machine, period, date, product, changeover, quantity, from_product)
VALUES ('m', 1, '2026-03-02', 'a', false, 8, NULL), ('m', 4, '2026-03-05', 'b', true, 8, 'a');
SELECT is(night('2026-03-03'), '05 00h: a>b 8 = 20', 'the history gives the setup');
SELECT is(night('2026-03-04'), '05 00h: a>b 8 = 20', 'a machine that was idle keeps its setup');
SELECT is(night('2026-03-05', $$, initial_setup => 'SELECT ''m'' machine, ''b'' product'$$), '05 00h: b 8 = 0', 'initial_setup comes first');
UPDATE days SET capacity = 8;

CALL afresh($$('a', '2026-03-04', 8)$$);
INSERT INTO s.previous (machine, period, date, product, quantity, firm) VALUES ('m', 7, '2026-03-02', 'a', 5, true);
SELECT is(night('2026-03-02'), '02 00h: a 5!, 04 00h: a 3 = 10', 'a firm row stays on its date, whatever its stale number');

CALL afresh($$('a', '2026-03-03', 4)$$);
SELECT is(night('2026-03-02'), '03 00h: a 4 = 0', 'before the rush order');
UPDATE s.demand SET quantity = 6;
ALTER TABLE s.products ADD backlog_cost int DEFAULT 9;
SELECT is(night('2026-03-02', settings => ', frozen => 2'), '03 00h: a 4!, 04 00h: a 2 = 18', 'frozen periods take nothing more');
ALTER TABLE s.products DROP backlog_cost;

CALL afresh($$('a', '2026-03-05', 4)$$);
INSERT INTO s.previous (machine, date, product, quantity) VALUES ('m', '2026-03-04', 'a', 4);
SELECT is(night('2026-03-02', settings => ', change_cost => 5'), '04 00h: a 4 = 4', 'a lot stays where moving it does not pay');
SELECT is(night('2026-03-02', settings => ', change_cost => 1'), '05 00h: a 4 = 0', 'and moves where it does');

CALL afresh($$('b', '2026-03-04', 4)$$);
UPDATE s.products SET setup_time = 20;
SELECT is(night('2026-03-02', :'on_a'), '02 00h: a>b 0, 03 00h: b 0, 04 00h: b 4 = 20', 'a changeover of 20 hours');
SELECT is(night('2026-03-03'), '03 00h: b 0, 04 00h: b 4 = 0', 'goes on the next day, and pins no quantity');
SELECT is(night('2026-03-04'), '04 00h: b 4 = 0', 'and the next');
SELECT results_eq('SELECT setup_time, end_time FROM tonight', 'VALUES (4::float8, 8::float8)', 'with its last 4 hours');

CALL afresh($$('a', '2026-03-04', 1)$$);
UPDATE s.products SET unit_time = 24;
SELECT is(night('2026-03-02', ', whole_units => true'), '02 00h: a 0, 03 00h: a 0, 04 00h: a 1 = 0', 'a unit of 24 hours');
SELECT is(night('2026-03-03', ', whole_units => true'), '03 00h: a 0, 04 00h: a 1 = 0', 'goes on the next day');
SELECT is(night('2026-03-04', ', whole_units => true'), '04 00h: a 1 = 0', 'and is finished on time');

TRUNCATE days;
INSERT INTO days SELECT timestamp '2026-03-02 06:00' + s * interval '8 h', 8 FROM generate_series(0, 2) s;
UPDATE s.products SET unit_time = 1, setup_time = 1;
CALL afresh($$('a', '2026-03-02 07:00', 8), ('b', '2026-03-02 15:00', 7), ('b', '2026-03-03 05:00', 3)$$);
SELECT is(night('2026-03-02 06:00'), '02 06h: a 8, 02 14h: a>b 7, 02 22h: b 3 = 20', 'three shifts');
CREATE TABLE morning AS TABLE tonight;
DELETE FROM s.demand WHERE product = 'a';
SELECT is(night('2026-03-02 14:00', settings => ', frozen => 1'), '02 14h: a>b 7!, 02 22h: b 3 = 20', 'roll on by one shift');
SELECT is_empty($$SELECT * FROM production_changes('morning', 'tonight')$$, 'which changes nothing');

-- Numbered periods roll on too.
SELECT results_eq($$SELECT period, from_product, product FROM production_schedule('SELECT ''b'' product, 6 period, 7 quantity',
                        calendar => 'SELECT 6 period, 8 capacity', schema => 's',
                        previous => 'SELECT ''m'' machine, 5 period, ''a'' product, 1 quantity')$$,
                  $$VALUES (6, 'a', 'b')$$, 'weeks by number');

-- Changes are the same in every form of a stored plan.
SELECT is_empty(format($$SELECT * FROM production_changes('morning', %L)$$, source), source)
FROM unnest(ARRAY['TABLE morning ORDER BY quantity', 'SELECT machine, period::text, product, quantity::text FROM morning',
                  'SELECT machine, shift_start::text, product, quantity / 2 quantity FROM morning, generate_series(1, 2)']) source;
SELECT results_eq($$SELECT change, new_quantity FROM production_changes('TABLE morning LIMIT 0', 'morning')$$,
                  $$SELECT 'added', quantity FROM morning ORDER BY period$$, 'all is added to an empty plan');
SELECT results_eq($$SELECT change, old_shift_start FROM production_changes('morning', 'TABLE morning LIMIT 0')$$,
                  $$SELECT 'dropped', shift_start FROM morning ORDER BY period$$, 'or dropped from it');

SELECT * FROM finish();
ROLLBACK;
