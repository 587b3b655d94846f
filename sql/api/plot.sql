-- Pictures. Each function returns one SVG document.

CREATE FUNCTION dematel_plot(
    matrix float8[],
    labels text[] DEFAULT NULL,
    normalization text DEFAULT 'row',
    threshold float8 DEFAULT NULL,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_dematel_plot_array' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION dematel_plot(float8[], text[], text, float8, text) IS
    'SVG map of the factors of a matrix by prominence and relation, with the significant links';

CREATE FUNCTION dematel_plot(
    source text,
    normalization text DEFAULT 'row',
    threshold float8 DEFAULT NULL,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_dematel_plot_source' LANGUAGE C STABLE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION dematel_plot(text, text, float8, text) IS
    'SVG map of the factors of a table by prominence and relation, with the significant links';

-- For untyped arguments, as with dematel_total.
CREATE FUNCTION dematel_plot(
    source text,
    normalization text,
    threshold text,
    title text DEFAULT NULL) RETURNS text
LANGUAGE sql STABLE PARALLEL UNSAFE COST 10000
RETURN dematel_plot(source, normalization, threshold::float8, title);
COMMENT ON FUNCTION dematel_plot(text, text, text, text) IS
    'dematel_plot for a threshold that is given as text or without a type';

CREATE FUNCTION risk_plot(
    risks text,
    links text DEFAULT NULL,
    scale integer DEFAULT 3,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_risk_plot' LANGUAGE C STABLE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION risk_plot(text, text, integer, text) IS
    'SVG map of risks by probability and exposure, showing control and duration';

CREATE FUNCTION plsp_plot(
    plan text,
    machines integer DEFAULT NULL,
    capacity float8 DEFAULT NULL,
    calendar text DEFAULT NULL,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_plsp_plot' LANGUAGE C STABLE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION plsp_plot(text, integer, float8, text, text) IS
    'SVG Gantt chart of a stored result of plsp_schedule or baplsp_schedule';

CREATE FUNCTION fish_front_plot(
    front text,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_fish_front_plot' LANGUAGE C STABLE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION fish_front_plot(text, text) IS
    'SVG chart of a stored result of fish_front, with the eps that gives each plan';

CREATE FUNCTION vibration_plot(
    samples float8[],
    sample_rate float8,
    kind text DEFAULT NULL,
    marks float8[] DEFAULT NULL,
    mark_labels text[] DEFAULT NULL,
    max_frequency float8 DEFAULT NULL,
    segment integer DEFAULT NULL,
    low float8 DEFAULT NULL,
    high float8 DEFAULT NULL,
    unit text DEFAULT NULL,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_vibration_plot' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION vibration_plot(float8[], float8, text, float8[], text[], float8, integer,
                                   float8, float8, text, text) IS
    'SVG chart of a waveform, a spectrum or an envelope spectrum, with marked frequencies';

CREATE FUNCTION orbit_plot(
    x float8[],
    y float8[],
    unit text DEFAULT NULL,
    title text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_orbit_plot' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION orbit_plot(float8[], float8[], text, text) IS
    'SVG chart of a shaft''s orbit and its largest radius, on equal axes';
