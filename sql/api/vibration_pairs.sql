-- Vibration: orbits and waveforms, whose aggregates keep their rows.

CREATE TYPE orbit_summary AS (
    n bigint, radius float8, centre_x float8, centre_y float8, mean_radius float8,
    peak_to_peak_x float8, peak_to_peak_y float8, semi_major float8, semi_minor float8,
    angle float8);
COMMENT ON TYPE orbit_summary IS 'the result of orbit_stats';

CREATE TYPE vibration_record AS (samples float8[], sample_rate float8);
COMMENT ON TYPE vibration_record IS 'the result of vibration_waveform';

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

CREATE FUNCTION orbit_radius(x float8[], y float8[]) RETURNS float8
AS 'MODULE_PATHNAME', 'dmms_orbit_radius' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION orbit_radius(float8[], float8[]) IS
    'largest distance of a shaft from its mean position (S_max), from two probes';

CREATE FUNCTION dmms_orbit_radius_final(internal) RETURNS float8
AS 'MODULE_PATHNAME', 'dmms_orbit_radius_final' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_orbit_radius_final(internal) IS 'step of orbit_radius';

CREATE AGGREGATE orbit_radius(x float8, y float8) (
    STYPE = internal, SFUNC = dmms_orbit_add, FINALFUNC = dmms_orbit_radius_final,
    PARALLEL = SAFE, COMBINEFUNC = dmms_pairs_combine,
    SERIALFUNC = dmms_pairs_serialize, DESERIALFUNC = dmms_pairs_deserialize);
COMMENT ON AGGREGATE orbit_radius(float8, float8) IS
    'largest distance of a shaft from its mean position (S_max), from two probes';

CREATE FUNCTION orbit_stats(x float8[], y float8[]) RETURNS orbit_summary
AS 'MODULE_PATHNAME', 'dmms_orbit_stats' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION orbit_stats(float8[], float8[]) IS
    'radius, centre, peak to peak and axes of the orbit of a shaft, from two probes';

CREATE FUNCTION dmms_orbit_stats_final(internal) RETURNS orbit_summary
AS 'MODULE_PATHNAME', 'dmms_orbit_stats_final' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_orbit_stats_final(internal) IS 'step of orbit_stats';

CREATE AGGREGATE orbit_stats(x float8, y float8) (
    STYPE = internal, SFUNC = dmms_orbit_add, FINALFUNC = dmms_orbit_stats_final,
    PARALLEL = SAFE, COMBINEFUNC = dmms_pairs_combine,
    SERIALFUNC = dmms_pairs_serialize, DESERIALFUNC = dmms_pairs_deserialize);
COMMENT ON AGGREGATE orbit_stats(float8, float8) IS
    'radius, centre, peak to peak and axes of the orbit of a shaft, from two probes';

-- vibration_waveform, for each type of time.
DO $do$
DECLARE
    clock record;
BEGIN
    FOR clock IN
        SELECT * FROM (VALUES ('float8', 'seconds', 'seconds'), ('timestamp', 'timestamp', 'timestamp'),
                              ('timestamptz', 'timestamp', 'timestamptz')) AS clocks (type, step, final)
    LOOP
        EXECUTE format($$
            CREATE FUNCTION dmms_waveform_add(internal, %1$s, float8) RETURNS internal
            AS 'MODULE_PATHNAME', 'dmms_waveform_add_%2$s' LANGUAGE C IMMUTABLE PARALLEL SAFE;
            COMMENT ON FUNCTION dmms_waveform_add(internal, %1$s, float8) IS
                'step of vibration_waveform';

            CREATE FUNCTION dmms_waveform_final_%3$s(internal) RETURNS vibration_record
            AS 'MODULE_PATHNAME', 'dmms_waveform_final_%3$s' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
            COMMENT ON FUNCTION dmms_waveform_final_%3$s(internal) IS 'step of vibration_waveform';

            CREATE AGGREGATE vibration_waveform("time" %1$s, sample float8) (
                STYPE = internal, SFUNC = dmms_waveform_add, FINALFUNC = dmms_waveform_final_%3$s,
                PARALLEL = SAFE, COMBINEFUNC = dmms_pairs_combine,
                SERIALFUNC = dmms_pairs_serialize, DESERIALFUNC = dmms_pairs_deserialize);
            COMMENT ON AGGREGATE vibration_waveform(%1$s, float8) IS
                'evenly spaced samples in the order of their times, and their rate in Hz'
        $$, clock.type, clock.step, clock.final);
    END LOOP;
END
$do$;
