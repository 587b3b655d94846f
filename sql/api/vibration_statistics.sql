-- Vibration: the statistics of samples, in rows or in arrays.

CREATE TYPE vibration_summary AS (
    n bigint, mean float8, rms float8, ac_rms float8, peak float8, peak_to_peak float8,
    crest float8, skewness float8, kurtosis float8);
COMMENT ON TYPE vibration_summary IS 'the result of vibration_stats';

CREATE FUNCTION vibration_rms(samples anyarray) RETURNS float8
AS 'MODULE_PATHNAME', 'dmms_vibration_rms' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION vibration_rms(anyarray) IS
    'root mean square of the samples, their mean included';

CREATE FUNCTION vibration_stats(samples anyarray) RETURNS vibration_summary
AS 'MODULE_PATHNAME', 'dmms_vibration_stats' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION vibration_stats(anyarray) IS
    'mean, RMS, peaks, crest factor, skewness and kurtosis of the samples';

CREATE FUNCTION dmms_rms_add(internal, anyelement) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_rms_add' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_rms_add(internal, anyelement) IS 'step of vibration_rms';

CREATE FUNCTION dmms_rms_combine(internal, internal) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_rms_combine' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_rms_combine(internal, internal) IS 'step of vibration_rms';

CREATE FUNCTION dmms_rms_serialize(internal) RETURNS bytea
AS 'MODULE_PATHNAME', 'dmms_rms_serialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_rms_serialize(internal) IS 'step of vibration_rms';

CREATE FUNCTION dmms_rms_final(internal) RETURNS float8
AS 'MODULE_PATHNAME', 'dmms_rms_final' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_rms_final(internal) IS 'step of vibration_rms';

CREATE FUNCTION dmms_frame_rms(internal) RETURNS float8
AS 'MODULE_PATHNAME', 'dmms_frame_rms' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_frame_rms(internal) IS 'step of vibration_rms over a moving frame';

CREATE FUNCTION dmms_stats_add(internal, anyelement) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_stats_add' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_stats_add(internal, anyelement) IS 'step of vibration_stats';

CREATE FUNCTION dmms_stats_combine(internal, internal) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_stats_combine' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_stats_combine(internal, internal) IS 'step of vibration_stats';

CREATE FUNCTION dmms_stats_serialize(internal) RETURNS bytea
AS 'MODULE_PATHNAME', 'dmms_stats_serialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_stats_serialize(internal) IS 'step of vibration_stats';

CREATE FUNCTION dmms_stats_final(internal) RETURNS vibration_summary
AS 'MODULE_PATHNAME', 'dmms_stats_final' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_stats_final(internal) IS 'step of vibration_stats';

CREATE FUNCTION dmms_frame_stats(internal) RETURNS vibration_summary
AS 'MODULE_PATHNAME', 'dmms_frame_stats' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_frame_stats(internal) IS 'step of vibration_stats over a moving frame';

CREATE FUNCTION dmms_summary_deserialize(bytea, internal) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_summary_deserialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION dmms_summary_deserialize(bytea, internal) IS
    'step of vibration_rms and vibration_stats';

CREATE FUNCTION dmms_frame_add(internal, anyelement) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_frame_add' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_frame_add(internal, anyelement) IS 'step of a moving frame';

CREATE FUNCTION dmms_frame_remove(internal, anyelement) RETURNS internal
AS 'MODULE_PATHNAME', 'dmms_frame_remove' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION dmms_frame_remove(internal, anyelement) IS 'step of a moving frame';

-- A type has an aggregate of its own where its cast to float8 would show in the time of a scan.
DO $do$
DECLARE
    kind record;
BEGIN
    FOR kind IN
        SELECT name, space, unnest(types) AS type, description
        FROM (VALUES ('rms', 64, '{float8, real, integer, smallint, numeric}'::text[],
                      'root mean square of the samples, their mean included'),
                     ('stats', 1024, '{float8, numeric}',
                      'mean, RMS, peaks, crest factor, skewness and kurtosis of the samples'))
             AS kinds (name, space, types, description)
    LOOP
        EXECUTE format($$
            CREATE AGGREGATE vibration_%1$s(sample %2$s) (
                STYPE = internal, SSPACE = %3$s, SFUNC = dmms_%1$s_add, FINALFUNC = dmms_%1$s_final,
                PARALLEL = SAFE, COMBINEFUNC = dmms_%1$s_combine,
                SERIALFUNC = dmms_%1$s_serialize, DESERIALFUNC = dmms_summary_deserialize,
                MSTYPE = internal, MSFUNC = dmms_frame_add, MINVFUNC = dmms_frame_remove,
                MFINALFUNC = dmms_frame_%1$s);
            COMMENT ON AGGREGATE vibration_%1$s(%2$s) IS %4$L
        $$, kind.name, kind.type, kind.space, kind.description);
    END LOOP;
END
$do$;
