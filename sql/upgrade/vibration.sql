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
