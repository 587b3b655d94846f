-- Pictures of vibration. Each function returns one SVG document.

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
