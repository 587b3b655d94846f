-- Vibration: spectra, and the verdict on a machine or a bearing.

CREATE FUNCTION vibration_spectrum(
    samples float8[],
    sample_rate float8,
    segment integer DEFAULT NULL)
RETURNS TABLE (frequency float8, amplitude float8, psd float8,
               peak_frequency float8, peak_amplitude float8)
AS 'MODULE_PATHNAME', 'dmms_vibration_spectrum' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION vibration_spectrum(float8[], float8, integer) IS
    'one-sided spectrum under a Hann window, averaged over segments that overlap by half';

CREATE FUNCTION vibration_envelope(
    samples float8[],
    sample_rate float8,
    low float8 DEFAULT NULL,
    high float8 DEFAULT NULL)
RETURNS TABLE (frequency float8, amplitude float8, peak_frequency float8, peak_amplitude float8)
AS 'MODULE_PATHNAME', 'dmms_vibration_envelope' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION vibration_envelope(float8[], float8, float8, float8) IS
    'spectrum of the envelope of a band, in which the knocks of a damaged bearing show';

CREATE FUNCTION vibration_velocity(
    samples float8[],
    sample_rate float8,
    unit text,
    low float8 DEFAULT 10,
    high float8 DEFAULT 1000) RETURNS float8
AS 'MODULE_PATHNAME', 'dmms_vibration_velocity' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION vibration_velocity(float8[], float8, text, float8, float8) IS
    'RMS velocity in mm/s within a band, from acceleration in g or m/s2';

CREATE FUNCTION vibration_zone(velocity float8, machine_group integer, support text) RETURNS text
AS 'MODULE_PATHNAME', 'dmms_vibration_zone' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION vibration_zone(float8, integer, text) IS
    'ISO 10816-3 zone, A to D, of an RMS velocity in mm/s';

CREATE FUNCTION bearing_frequencies(
    rpm float8,
    balls integer,
    ball_diameter float8,
    pitch_diameter float8,
    contact_angle float8 DEFAULT 0) RETURNS TABLE (fault text, frequency float8)
AS 'MODULE_PATHNAME', 'dmms_bearing_frequencies' LANGUAGE C IMMUTABLE PARALLEL SAFE ROWS 4;
COMMENT ON FUNCTION bearing_frequencies(float8, integer, float8, float8, float8) IS
    'the four fault frequencies of a rolling bearing, in Hz';

-- Not VARIADIC float8[]: PostgreSQL dumps a view on such a window function in a form that it cannot
-- restore.
CREATE FUNCTION pareto_rank(VARIADIC criteria "any") RETURNS integer
AS 'MODULE_PATHNAME', 'dmms_pareto_rank' LANGUAGE C WINDOW IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION pareto_rank("any") IS
    'rank of a row by dominance in its partition: 1 is non-dominated, lower values are better';
