-- Lot sizing and scheduling on identical parallel machines.

CREATE FUNCTION baplsp_schedule(
    demand text,
    products text DEFAULT NULL,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    calendar text DEFAULT NULL,
    initial_setup text DEFAULT NULL,
    changeovers text DEFAULT NULL,
    whole_units boolean DEFAULT false,
    runs integer DEFAULT 10000,
    effort float8 DEFAULT 1,
    seed bigint DEFAULT 0,
    time_limit float8 DEFAULT 60)
RETURNS TABLE (
    machine integer, period integer, date date, seq integer, product text, changeover boolean,
    setup_time float8, quantity float8, start_time float8, end_time float8, setup_cost float8,
    plan_cost float8, plan_bound float8, status text)
AS 'MODULE_PATHNAME', 'dmms_baplsp_schedule' LANGUAGE C VOLATILE PARALLEL UNSAFE;

COMMENT ON FUNCTION baplsp_schedule IS
    'What each machine makes in each period: a low-cost schedule by BAPLSP/F and local search';

CREATE FUNCTION plsp_schedule(
    demand text,
    products text DEFAULT NULL,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    calendar text DEFAULT NULL,
    initial_setup text DEFAULT NULL,
    changeovers text DEFAULT NULL,
    whole_units boolean DEFAULT false,
    seed bigint DEFAULT 0,
    time_limit float8 DEFAULT 60,
    gap float8 DEFAULT 0.0001)
RETURNS TABLE (
    machine integer, period integer, date date, seq integer, product text, changeover boolean,
    setup_time float8, quantity float8, start_time float8, end_time float8, setup_cost float8,
    plan_cost float8, plan_bound float8, status text)
AS 'MODULE_PATHNAME', 'dmms_plsp_schedule' LANGUAGE C VOLATILE PARALLEL UNSAFE;

COMMENT ON FUNCTION plsp_schedule IS
    'The schedule of baplsp_schedule, improved or proven optimal by solving the PLSP/F model';

CREATE FUNCTION plsp_stock(
    plan text,
    demand text,
    products text DEFAULT NULL,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    calendar text DEFAULT NULL,
    initial_setup text DEFAULT NULL,
    changeovers text DEFAULT NULL,
    whole_units boolean DEFAULT false)
RETURNS TABLE (
    product text, period integer, date date, demand float8, produced float8, stock float8,
    backlog float8, holding_cost float8, backlog_cost float8)
AS 'MODULE_PATHNAME', 'dmms_plsp_stock' LANGUAGE C STABLE PARALLEL UNSAFE;

COMMENT ON FUNCTION plsp_stock IS
    'Stock, backlog and their costs under a stored schedule, for each product and period';

CREATE FUNCTION plsp_check(
    plan text,
    demand text,
    products text DEFAULT NULL,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    calendar text DEFAULT NULL,
    initial_setup text DEFAULT NULL,
    changeovers text DEFAULT NULL,
    whole_units boolean DEFAULT false)
RETURNS TABLE (
    rule text, machine integer, period integer, date date, product text, amount float8,
    detail text)
AS 'MODULE_PATHNAME', 'dmms_plsp_check' LANGUAGE C STABLE PARALLEL UNSAFE;

COMMENT ON FUNCTION plsp_check IS
    'The rules that a stored or edited schedule breaks; no rows if it is valid';

CREATE FUNCTION plsp_plot(
    plan text,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    calendar text DEFAULT NULL,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_plsp_plot' LANGUAGE C STABLE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION plsp_plot(text, integer, float8, text, text) IS
    'SVG Gantt chart of a stored result of plsp_schedule or baplsp_schedule';
