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

-- PostgreSQL reads (stats).ac_crest as a call of this. A tenth column in the type would keep
-- dumps of stored summaries from being restored.
CREATE FUNCTION ac_crest(stats vibration_summary) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN (stats).peak_to_peak / 2 / nullif((stats).ac_rms, 0);
COMMENT ON FUNCTION ac_crest IS
    'crest factor that no offset changes: half of peak_to_peak, over ac_rms';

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

-- The two aggregates have the same steps. A type has an aggregate of its own where its cast to
-- float8 would show in the time of a scan.
DO $do$
DECLARE
    kind record;
    type text;
BEGIN
    FOR kind IN
        SELECT * FROM (VALUES
            ('rms', 'float8', 64, '{float8, real, integer, smallint, numeric}'::text[],
             'root mean square of the samples, their mean included'),
            ('stats', 'vibration_summary', 1024, '{float8, numeric}',
             'mean, RMS, peaks, crest factor, skewness and kurtosis of the samples'))
            AS kinds (name, result, space, types, description)
    LOOP
        EXECUTE format($$
            CREATE FUNCTION dmms_%1$s_add(internal, anyelement) RETURNS internal
            AS 'MODULE_PATHNAME', 'dmms_%1$s_add' LANGUAGE C IMMUTABLE PARALLEL SAFE;
            COMMENT ON FUNCTION dmms_%1$s_add IS 'step of vibration_%1$s';

            CREATE FUNCTION dmms_%1$s_combine(internal, internal) RETURNS internal
            AS 'MODULE_PATHNAME', 'dmms_%1$s_combine' LANGUAGE C IMMUTABLE PARALLEL SAFE;
            COMMENT ON FUNCTION dmms_%1$s_combine IS 'step of vibration_%1$s';

            CREATE FUNCTION dmms_%1$s_serialize(internal) RETURNS bytea
            AS 'MODULE_PATHNAME', 'dmms_%1$s_serialize' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
            COMMENT ON FUNCTION dmms_%1$s_serialize IS 'step of vibration_%1$s';

            CREATE FUNCTION dmms_%1$s_final(internal) RETURNS %2$s
            AS 'MODULE_PATHNAME', 'dmms_%1$s_final' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
            COMMENT ON FUNCTION dmms_%1$s_final IS 'step of vibration_%1$s';

            CREATE FUNCTION dmms_frame_%1$s(internal) RETURNS %2$s
            AS 'MODULE_PATHNAME', 'dmms_frame_%1$s' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
            COMMENT ON FUNCTION dmms_frame_%1$s IS 'step of vibration_%1$s over a moving frame'
        $$, kind.name, kind.result);

        FOREACH type IN ARRAY kind.types LOOP
            EXECUTE format($$
                CREATE AGGREGATE vibration_%1$s(sample %2$s) (
                    STYPE = internal, SSPACE = %3$s, SFUNC = dmms_%1$s_add,
                    FINALFUNC = dmms_%1$s_final, PARALLEL = SAFE, COMBINEFUNC = dmms_%1$s_combine,
                    SERIALFUNC = dmms_%1$s_serialize, DESERIALFUNC = dmms_summary_deserialize,
                    MSTYPE = internal, MSFUNC = dmms_frame_add, MINVFUNC = dmms_frame_remove,
                    MFINALFUNC = dmms_frame_%1$s);
                COMMENT ON AGGREGATE vibration_%1$s(%2$s) IS %4$L
            $$, kind.name, type, kind.space, kind.description);
        END LOOP;
    END LOOP;
END
$do$;
