\echo Use "ALTER EXTENSION dmms UPDATE" to load this file. \quit

-- Files as spreadsheets save them.

CREATE FUNCTION dmms_csv(file bytea, delimiter text DEFAULT NULL, encoding text DEFAULT NULL)
RETURNS TABLE (line integer, cells text[])
AS 'MODULE_PATHNAME', 'dmms_csv' LANGUAGE C STABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_csv(bytea, text, text) IS
    'the lines of a CSV file as arrays of cells, which any source argument reads as a table';

-- Fish allocation. A view pins its function's columns, so the old declarations step aside.

ALTER FUNCTION allocate_fish(text, text, float8, text, integer, float8, float8, float8, float8)
    RENAME TO allocate_fish_0_1;
COMMENT ON FUNCTION allocate_fish_0_1 IS 'For views that were made with dmms 0.1.0; call allocate_fish instead';
ALTER FUNCTION fish_front(text, text, integer, text, integer, float8, float8, float8, float8)
    RENAME TO fish_front_0_1;
COMMENT ON FUNCTION fish_front_0_1 IS 'For views that were made with dmms 0.1.0; call fish_front instead';
ALTER FUNCTION fish_orders(text, text, text, text, integer)
    RENAME TO fish_orders_0_1;
COMMENT ON FUNCTION fish_orders_0_1 IS 'For views that were made with dmms 0.1.0; call fish_orders instead';
ALTER FUNCTION fish_stock(text, text, text, text, integer)
    RENAME TO fish_stock_0_1;
COMMENT ON FUNCTION fish_stock_0_1 IS 'For views that were made with dmms 0.1.0; call fish_stock instead';
ALTER FUNCTION fish_check(text, text, text, text, integer)
    RENAME TO fish_check_0_1;
COMMENT ON FUNCTION fish_check_0_1 IS 'For views that were made with dmms 0.1.0; call fish_check instead';

CREATE FUNCTION allocate_fish(
    orders text, supply text, eps float8 DEFAULT 0, plants text DEFAULT NULL,
    days integer DEFAULT NULL, direct_weight float8 DEFAULT 1, dc_weight float8 DEFAULT 0.99,
    time_limit float8 DEFAULT 10, gap float8 DEFAULT 0.0001,
    previous text DEFAULT NULL, today date DEFAULT NULL, unit float8 DEFAULT 1)
RETURNS TABLE (
    order_id text, route text, day integer, date date, farm text, plant text, species text,
    quality text, size_class text, boxes integer, plan_volume float8, plan_priority float8,
    plan_bound float8, status text, certificates text, diseases text, quantity float8,
    expires integer, expires_date date)
AS 'MODULE_PATHNAME', 'dmms_allocate_fish' LANGUAGE C VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION allocate_fish IS
    'The deliveries that give the most volume among plans whose priority is at least eps';

CREATE FUNCTION fish_front(
    orders text, supply text, points integer DEFAULT NULL, plants text DEFAULT NULL,
    days integer DEFAULT NULL, direct_weight float8 DEFAULT 1, dc_weight float8 DEFAULT 0.99,
    time_limit float8 DEFAULT 60, gap float8 DEFAULT 0.0001,
    previous text DEFAULT NULL, today date DEFAULT NULL, unit float8 DEFAULT 1)
RETURNS TABLE (
    point integer, volume float8, priority float8, boxes bigint, orders_served integer,
    bound float8, status text, complete boolean, quantity float8)
AS 'MODULE_PATHNAME', 'dmms_fish_front' LANGUAGE C VOLATILE PARALLEL UNSAFE ROWS 100;
COMMENT ON FUNCTION fish_front IS
    'The trade-off between volume and priority; a point''s priority is the eps that gives its plan';

CREATE FUNCTION fish_orders(
    plan text, orders text, supply text, plants text DEFAULT NULL, days integer DEFAULT NULL,
    previous text DEFAULT NULL, today date DEFAULT NULL, unit float8 DEFAULT 1)
RETURNS TABLE (
    order_id text, served boolean, boxes bigint, fill float8, reason text, detail text,
    short_reason text, missing bigint, quantity float8)
AS 'MODULE_PATHNAME', 'dmms_fish_orders' LANGUAGE C STABLE PARALLEL UNSAFE;
COMMENT ON FUNCTION fish_orders IS 'What each order gets from a plan, or why it gets less';

CREATE FUNCTION fish_stock(
    plan text, orders text, supply text, plants text DEFAULT NULL, days integer DEFAULT NULL,
    previous text DEFAULT NULL, today date DEFAULT NULL, unit float8 DEFAULT 1)
RETURNS TABLE (
    farm text, plant text, species text, quality text, size_class text, day integer, date date,
    arrivals bigint, deliveries bigint, transfers bigint, plant_stock bigint, dc_stock bigint,
    in_transit bigint, certificates text, diseases text, expired bigint, expires integer,
    expires_date date)
AS 'MODULE_PATHNAME', 'dmms_fish_stock' LANGUAGE C STABLE PARALLEL UNSAFE;
COMMENT ON FUNCTION fish_stock IS 'The movements and stock of each lot on each day under a plan';

CREATE FUNCTION fish_check(
    plan text, orders text, supply text, plants text DEFAULT NULL, days integer DEFAULT NULL,
    previous text DEFAULT NULL, today date DEFAULT NULL, unit float8 DEFAULT 1)
RETURNS TABLE (
    rule text, order_id text, day integer, date date, farm text, plant text, species text,
    quality text, size_class text, detail text)
AS 'MODULE_PATHNAME', 'dmms_fish_check' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 10;
COMMENT ON FUNCTION fish_check IS 'Each rule that a plan breaks; no rows for a valid plan';

CREATE FUNCTION fish_plans(
    orders text, supply text, points integer DEFAULT NULL, plants text DEFAULT NULL,
    days integer DEFAULT NULL, direct_weight float8 DEFAULT 1, dc_weight float8 DEFAULT 0.99,
    time_limit float8 DEFAULT 60, gap float8 DEFAULT 0.0001,
    previous text DEFAULT NULL, today date DEFAULT NULL, unit float8 DEFAULT 1)
RETURNS TABLE (
    point integer, order_id text, route text, day integer, date date, farm text, plant text,
    species text, quality text, size_class text, boxes integer, plan_volume float8,
    plan_priority float8, plan_bound float8, status text, certificates text, diseases text,
    quantity float8, expires integer, expires_date date)
AS 'MODULE_PATHNAME', 'dmms_fish_plans' LANGUAGE C VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION fish_plans IS 'The deliveries of every point of the front, from one search';

CREATE FUNCTION fish_changes(old text, new text)
RETURNS TABLE (
    order_id text, change text, old_boxes bigint, new_boxes bigint, moved boolean,
    old_deliveries text, new_deliveries text, old_quantity float8, new_quantity float8)
AS 'MODULE_PATHNAME', 'dmms_fish_changes' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 100;
COMMENT ON FUNCTION fish_changes IS
    'Each order that a new plan adds, drops, cuts, raises or moves';

CREATE FUNCTION fish_week_plot(
    plan text, orders text, supply text, plants text DEFAULT NULL, days integer DEFAULT NULL,
    previous text DEFAULT NULL, today date DEFAULT NULL, unit float8 DEFAULT 1,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_fish_week_plot' LANGUAGE C STABLE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION fish_week_plot IS
    'SVG chart of what arrives, leaves, stays and expires under a plan, and the orders left out';

-- Production scheduling.

CREATE FUNCTION production_schedule(
    demand text DEFAULT NULL,
    products text DEFAULT NULL,
    routings text DEFAULT NULL,
    calendar text DEFAULT NULL,
    changeovers text DEFAULT NULL,
    initial_setup text DEFAULT NULL,
    receipts text DEFAULT NULL,
    schema text DEFAULT NULL,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    storage float8 DEFAULT NULL,
    whole_units boolean DEFAULT false,
    span boolean DEFAULT true,
    max_changeovers integer DEFAULT NULL,
    previous text DEFAULT NULL,
    frozen integer DEFAULT 0,
    change_cost float8 DEFAULT NULL,
    effort float8 DEFAULT 1,
    seed bigint DEFAULT 0,
    time_limit float8 DEFAULT 60,
    gap float8 DEFAULT 0.0001)
RETURNS TABLE (
    machine text, period integer, date date, seq integer, lot integer, product text,
    changeover boolean, setup_time float8, quantity float8, start_time float8, end_time float8,
    setup_cost float8, firm boolean, plan_cost float8, plan_bound float8, status text,
    shift_start timestamp, from_product text)
AS 'MODULE_PATHNAME', 'dmms_production_schedule' LANGUAGE C VOLATILE PARALLEL UNSAFE;

COMMENT ON FUNCTION production_schedule IS
    'What each machine of a plant makes in each period, and in what order, at a low cost';

CREATE FUNCTION production_check(
    plan text,
    demand text DEFAULT NULL,
    products text DEFAULT NULL,
    routings text DEFAULT NULL,
    calendar text DEFAULT NULL,
    changeovers text DEFAULT NULL,
    initial_setup text DEFAULT NULL,
    receipts text DEFAULT NULL,
    schema text DEFAULT NULL,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    storage float8 DEFAULT NULL,
    whole_units boolean DEFAULT false,
    span boolean DEFAULT true,
    max_changeovers integer DEFAULT NULL,
    previous text DEFAULT NULL)
RETURNS TABLE (
    rule text, machine text, period integer, date date, product text, amount float8,
    detail text, shift_start timestamp)
AS 'MODULE_PATHNAME', 'dmms_production_check' LANGUAGE C STABLE PARALLEL UNSAFE;

COMMENT ON FUNCTION production_check IS
    'The rules of a plant that a stored or edited schedule breaks; no rows if it is valid';

CREATE FUNCTION production_stock(
    plan text,
    demand text DEFAULT NULL,
    products text DEFAULT NULL,
    routings text DEFAULT NULL,
    calendar text DEFAULT NULL,
    changeovers text DEFAULT NULL,
    initial_setup text DEFAULT NULL,
    receipts text DEFAULT NULL,
    schema text DEFAULT NULL,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    storage float8 DEFAULT NULL,
    whole_units boolean DEFAULT false,
    span boolean DEFAULT true,
    max_changeovers integer DEFAULT NULL,
    previous text DEFAULT NULL)
RETURNS TABLE (
    product text, period integer, date date, demand float8, receipts float8, produced float8,
    stock float8, backlog float8, holding_cost float8, backlog_cost float8, safety_cost float8,
    below_safety float8, expiring float8, shift_start timestamp)
AS 'MODULE_PATHNAME', 'dmms_production_stock' LANGUAGE C STABLE PARALLEL UNSAFE;

COMMENT ON FUNCTION production_stock IS
    'Stock, backlog and their costs under a stored schedule, for each product and period';

CREATE FUNCTION production_load(
    plan text,
    demand text DEFAULT NULL,
    products text DEFAULT NULL,
    routings text DEFAULT NULL,
    calendar text DEFAULT NULL,
    changeovers text DEFAULT NULL,
    initial_setup text DEFAULT NULL,
    receipts text DEFAULT NULL,
    schema text DEFAULT NULL,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    storage float8 DEFAULT NULL,
    whole_units boolean DEFAULT false,
    span boolean DEFAULT true,
    max_changeovers integer DEFAULT NULL,
    previous text DEFAULT NULL)
RETURNS TABLE (
    machine text, period integer, date date, capacity float8, run_time float8, setup_time float8,
    idle_time float8, overtime float8, overload float8, changeovers integer, setup_cost float8,
    unit_cost float8, overtime_cost float8, shift_start timestamp)
AS 'MODULE_PATHNAME', 'dmms_production_load' LANGUAGE C STABLE PARALLEL UNSAFE;

COMMENT ON FUNCTION production_load IS
    'Hours and costs under a stored schedule, for each machine and period';

CREATE FUNCTION production_late(
    plan text,
    demand text DEFAULT NULL,
    products text DEFAULT NULL,
    routings text DEFAULT NULL,
    calendar text DEFAULT NULL,
    changeovers text DEFAULT NULL,
    initial_setup text DEFAULT NULL,
    receipts text DEFAULT NULL,
    schema text DEFAULT NULL,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    storage float8 DEFAULT NULL,
    whole_units boolean DEFAULT false,
    span boolean DEFAULT true,
    max_changeovers integer DEFAULT NULL,
    previous text DEFAULT NULL)
RETURNS TABLE (
    product text, period integer, date date, quantity float8, until_period integer,
    until_date date, cause text, detail text, help text, machine text, help_period integer,
    help_date date, hours float8, storage float8, backlog_cost float8, shift_start timestamp)
AS 'MODULE_PATHNAME', 'dmms_production_late' LANGUAGE C STABLE PARALLEL UNSAFE;

COMMENT ON FUNCTION production_late IS
    'The demand that a stored schedule delivers late: how much, until when, why, and what would help';

CREATE FUNCTION production_changes(
    old text,
    new text)
RETURNS TABLE (
    change text, product text,
    old_machine text, old_period integer, old_date date, old_quantity float8,
    new_machine text, new_period integer, new_date date, new_quantity float8,
    detail text, old_shift_start timestamp, new_shift_start timestamp)
AS 'MODULE_PATHNAME', 'dmms_production_changes' LANGUAGE C STABLE PARALLEL UNSAFE;

COMMENT ON FUNCTION production_changes IS
    'The lots that were added, dropped, moved or resized between two stored schedules';

CREATE FUNCTION production_plot(
    plan text,
    demand text DEFAULT NULL,
    products text DEFAULT NULL,
    routings text DEFAULT NULL,
    calendar text DEFAULT NULL,
    changeovers text DEFAULT NULL,
    initial_setup text DEFAULT NULL,
    receipts text DEFAULT NULL,
    schema text DEFAULT NULL,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    storage float8 DEFAULT NULL,
    whole_units boolean DEFAULT false,
    span boolean DEFAULT true,
    max_changeovers integer DEFAULT NULL,
    previous text DEFAULT NULL,
    title text DEFAULT NULL)
RETURNS text
AS 'MODULE_PATHNAME', 'dmms_production_plot' LANGUAGE C STABLE PARALLEL UNSAFE COST 10000;

COMMENT ON FUNCTION production_plot IS
    'SVG Gantt chart of a stored result of production_schedule';

-- risk_map gains result columns, and a scale that is not given is left to the register.

ALTER FUNCTION risk_map(text, text, integer) RENAME TO risk_map_0_1;
COMMENT ON FUNCTION risk_map_0_1(text, text, integer) IS
'For views that were made with dmms 0.1.0; call risk_map instead';

CREATE FUNCTION risk_map(risks text, links text DEFAULT NULL, scale integer DEFAULT NULL)
RETURNS TABLE (risk text, category text, duration float8, probability float8, exposure float8,
               control float8, score float8, residual float8, rank integer, response text,
               worst_on text, drives float8, driven float8, expected_loss float8, band text,
               risk_id text)
AS 'MODULE_PATHNAME', 'dmms_risk_map' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 50;
COMMENT ON FUNCTION risk_map(text, text, integer) IS
'a risk register ranked by what is left of each risk after control, with a response for each';

CREATE OR REPLACE FUNCTION risk_consequences(risks text, links text, scale integer DEFAULT NULL)
RETURNS TABLE (consequence text, direct_causes integer, pressure float8, rank integer,
               all_causes integer, main_cause text)
AS 'MODULE_PATHNAME', 'dmms_risk_consequences' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 50;

CREATE OR REPLACE FUNCTION risk_plot(
    risks text,
    links text DEFAULT NULL,
    scale integer DEFAULT NULL,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_risk_plot' LANGUAGE C STABLE PARALLEL UNSAFE COST 10000;

-- Vibration.

COMMENT ON FUNCTION vibration_velocity(float8[], float8, text, float8, float8) IS
    'RMS velocity in mm/s within a band, from acceleration or velocity';

CREATE FUNCTION bearing_diagnose(
    samples float8[],
    sample_rate float8,
    rpm float8,
    balls integer DEFAULT NULL,
    ball_diameter float8 DEFAULT NULL,
    pitch_diameter float8 DEFAULT NULL,
    contact_angle float8 DEFAULT 0,
    outer_order float8 DEFAULT NULL,
    inner_order float8 DEFAULT NULL,
    ball_order float8 DEFAULT NULL,
    rpm_tolerance float8 DEFAULT 0.02)
RETURNS TABLE (verdict text, score float8, frequency float8, harmonics integer,
               measured_rpm float8, detail text)
AS 'MODULE_PATHNAME', 'dmms_bearing_diagnose' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100000 ROWS 1;
COMMENT ON FUNCTION bearing_diagnose IS
    'the damaged part of a rolling bearing, or that one burst shows none, with the evidence';

CREATE FUNCTION bearing_plot(
    samples float8[], sample_rate float8, rpm float8,
    balls integer DEFAULT NULL, ball_diameter float8 DEFAULT NULL,
    pitch_diameter float8 DEFAULT NULL, contact_angle float8 DEFAULT 0,
    outer_order float8 DEFAULT NULL, inner_order float8 DEFAULT NULL,
    ball_order float8 DEFAULT NULL, rpm_tolerance float8 DEFAULT 0.02,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_bearing_plot' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100000;
COMMENT ON FUNCTION bearing_plot IS
    'SVG chart of the envelope spectrum behind bearing_diagnose, with the harmonics marked';

CREATE FUNCTION vibration_quality(samples float8[])
RETURNS TABLE (status text, clipped float8, stuck float8, missing float8, detail text)
AS 'MODULE_PATHNAME', 'dmms_vibration_quality' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 1000 ROWS 1;
COMMENT ON FUNCTION vibration_quality IS
    'whether a burst is ok, clipped, stuck or incomplete, and the shares of its samples that are';

CREATE FUNCTION vibration_trend(
    source text,
    baseline interval DEFAULT NULL,
    alarm_level float8 DEFAULT NULL,
    least_rise float8 DEFAULT 0.1)
RETURNS TABLE (sensor text, baseline float8, latest float8, state text, since timestamptz,
               growth_per_day float8, reaches_alarm timestamptz, alert_level float8,
               latest_time timestamptz, detail text)
AS 'MODULE_PATHNAME', 'dmms_vibration_trend' LANGUAGE C STABLE PARALLEL UNSAFE ROWS 100;
COMMENT ON FUNCTION vibration_trend IS
    'for each sensor, whether its level has risen for good, since when, and how fast it grows';

-- PostgreSQL reads (stats).ac_crest as a call of this. A tenth column in the type would keep
-- dumps of stored summaries from being restored.
CREATE FUNCTION ac_crest(stats vibration_summary) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN (stats).peak_to_peak / 2 / nullif((stats).ac_rms, 0);
COMMENT ON FUNCTION ac_crest IS
    'crest factor that no offset changes: half of peak_to_peak, over ac_rms';

CREATE TYPE vibration_resampled AS (
    samples float8[], sample_rate float8, lost integer, longest_gap float8, detail text);
COMMENT ON TYPE vibration_resampled IS 'the result of vibration_resample';

DO $do$
DECLARE
    kind record;
BEGIN
    FOR kind IN
        SELECT * FROM (VALUES
            ('resample', 'vibration_resampled',
             'evenly spaced samples from rows with losses, repeats or uneven times'))
            AS kinds (name, result, description),
            (VALUES ('float8', 'seconds', 'seconds'), ('timestamp', 'timestamp', 'timestamp'),
                    ('timestamptz', 'timestamp', 'timestamptz')) AS clocks (type, step, final)
    LOOP
        EXECUTE format($$
            CREATE FUNCTION dmms_%1$s_add(internal, %4$s, float8) RETURNS internal
            AS 'MODULE_PATHNAME', 'dmms_%1$s_add_%5$s' LANGUAGE C IMMUTABLE PARALLEL SAFE;
            COMMENT ON FUNCTION dmms_%1$s_add(internal, %4$s, float8) IS 'step of vibration_%1$s';

            CREATE FUNCTION dmms_%1$s_final_%6$s(internal) RETURNS %2$s
            AS 'MODULE_PATHNAME', 'dmms_%1$s_final_%6$s' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
            COMMENT ON FUNCTION dmms_%1$s_final_%6$s IS 'step of vibration_%1$s';

            CREATE AGGREGATE vibration_%1$s("time" %4$s, sample float8) (
                STYPE = internal, SFUNC = dmms_%1$s_add, FINALFUNC = dmms_%1$s_final_%6$s,
                PARALLEL = SAFE, COMBINEFUNC = dmms_pairs_combine,
                SERIALFUNC = dmms_pairs_serialize, DESERIALFUNC = dmms_pairs_deserialize);
            COMMENT ON AGGREGATE vibration_%1$s(%4$s, float8) IS %3$L
        $$, kind.name, kind.result, kind.description, kind.type, kind.step, kind.final);
    END LOOP;
END
$do$;

-- Rights stay with a renamed function. They are not copied here, because PostgreSQL takes a grant in
-- this script for the extension's own, and would leave it out of a dump.
DO $$
DECLARE
    replaced record;
BEGIN
    FOR replaced IN
        SELECT format('%s.%I', new.pronamespace::regnamespace, new.proname) AS name, old.proacl AS rights
        FROM pg_proc old
        JOIN pg_proc new ON new.pronamespace = old.pronamespace AND old.proname = new.proname || '_0_1'
        JOIN pg_depend ON classid = 'pg_proc'::regclass AND objid = old.oid AND deptype = 'e'
        JOIN pg_extension e ON e.oid = refobjid AND extname = 'dmms'
        WHERE old.proacl IS NOT NULL AND old.proacl IS DISTINCT FROM new.proacl
        ORDER BY new.proname
    LOOP
        RAISE WARNING 'the new % does not have the rights that were set on the old one', replaced.name
        USING HINT = format('To repeat them, run: REVOKE ALL ON FUNCTION %s FROM PUBLIC;', replaced.name) || coalesce((
            SELECT string_agg(format(' GRANT EXECUTE ON FUNCTION %s TO %s%s;', replaced.name,
                                     CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END,
                                     CASE WHEN is_grantable THEN ' WITH GRANT OPTION' END), '')
            FROM aclexplode(replaced.rights)), '');
    END LOOP;
END
$$;
