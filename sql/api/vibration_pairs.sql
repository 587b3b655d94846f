-- Vibration: orbits and waveforms, whose aggregates keep their rows.

CREATE TYPE orbit_summary AS (
    n bigint, radius float8, centre_x float8, centre_y float8, mean_radius float8,
    peak_to_peak_x float8, peak_to_peak_y float8, semi_major float8, semi_minor float8,
    angle float8);
COMMENT ON TYPE orbit_summary IS 'the result of orbit_stats';

CREATE TYPE vibration_record AS (samples float8[], sample_rate float8);
COMMENT ON TYPE vibration_record IS 'the result of vibration_waveform';

CREATE TYPE vibration_resampled AS (
    samples float8[], sample_rate float8, lost integer, longest_gap float8, detail text);
COMMENT ON TYPE vibration_resampled IS 'the result of vibration_resample';

CREATE FUNCTION dmms_pairs_combine(internal, internal) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_pairs_combine' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_pairs_combine(internal, internal) IS 'step of an orbit or a waveform';

CREATE FUNCTION dmms_pairs_serialize(internal) RETURNS bytea
AS 'MODULE_PATHNAME', 'dmms_pairs_serialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_pairs_serialize(internal) IS 'step of an orbit or a waveform';

CREATE FUNCTION dmms_pairs_deserialize(bytea, internal) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_pairs_deserialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_pairs_deserialize(bytea, internal) IS 'step of an orbit or a waveform';

CREATE FUNCTION dmms_orbit_add(internal, float8, float8) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_orbit_add' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_orbit_add(internal, float8, float8) IS
    'step of orbit_radius and orbit_stats';

-- orbit_radius and orbit_stats, each for arrays and for rows.
DO $do$
DECLARE
    kind record;
BEGIN
    FOR kind IN
        SELECT * FROM (VALUES
            ('orbit_radius', 'float8',
             'largest distance of a shaft from its mean position (S_max), from two probes'),
            ('orbit_stats', 'orbit_summary',
             'radius, centre, peak to peak and axes of the orbit of a shaft, from two probes'))
            AS kinds (name, result, description)
    LOOP
        EXECUTE format($$
            CREATE FUNCTION %1$s(x float8[], y float8[]) RETURNS %2$s
            AS 'MODULE_PATHNAME', 'dmms_%1$s' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
            COMMENT ON FUNCTION %1$s(float8[], float8[]) IS %3$L;

            CREATE FUNCTION dmms_%1$s_final(internal) RETURNS %2$s
            AS 'MODULE_PATHNAME', 'dmms_%1$s_final' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
            COMMENT ON FUNCTION dmms_%1$s_final IS 'step of %1$s';

            CREATE AGGREGATE %1$s(x float8, y float8) (
                STYPE = internal, SFUNC = dmms_orbit_add, FINALFUNC = dmms_%1$s_final,
                PARALLEL = SAFE, COMBINEFUNC = dmms_pairs_combine,
                SERIALFUNC = dmms_pairs_serialize, DESERIALFUNC = dmms_pairs_deserialize);
            COMMENT ON AGGREGATE %1$s(float8, float8) IS %3$L
        $$, kind.name, kind.result, kind.description);
    END LOOP;
END
$do$;

-- vibration_waveform and vibration_resample, for each type of time.
DO $do$
DECLARE
    kind record;
BEGIN
    FOR kind IN
        SELECT * FROM (VALUES
            ('waveform', 'vibration_record',
             'evenly spaced samples in the order of their times, and their rate in Hz'),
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
