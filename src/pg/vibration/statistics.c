/* vibration_rms and vibration_stats: on arrays, as aggregates, and over moving frames. */
#include "pg/vibration/aggregate.h"

#include "catalog/pg_type.h"
#include "utils/lsyscache.h"

#include "pg/vibration/arrays.h"
#include "vibration/statistics/frame.h"
#include "vibration/statistics/rms.h"

/* One step function serves every type of sample, so each state starts with that type. */
typedef struct {
    Oid type;
    Squares squares;
} RmsState;

typedef struct {
    Oid type;
    RunningMoments running;
} StatsState;

typedef struct {
    Oid type;
    Frame *frame;
} FrameState;

static pg_noinline void *new_state(FunctionCallInfo fcinfo, size_t size)
{
    Oid *state = aggregate_state(fcinfo, size);
    *state = getBaseType(get_fn_expr_argtype(fcinfo->flinfo, 1));
    return state;
}

static inline void *step_state(FunctionCallInfo fcinfo, size_t size)
{
    return unlikely(PG_ARGISNULL(0)) ? new_state(fcinfo, size) : PG_GETARG_POINTER(0);
}

static inline double step_sample(FunctionCallInfo fcinfo, Oid type)
{
    if (likely(type == FLOAT8OID))
        return PG_GETARG_FLOAT8(1);
    if (type == FLOAT4OID)
        return PG_GETARG_FLOAT4(1);
    if (type == INT4OID)
        return PG_GETARG_INT32(1);
    if (type == NUMERICOID)
        return numeric_as_double(PG_GETARG_DATUM(1));
    Assert(type == INT2OID);
    return PG_GETARG_INT16(1);
}

/* Workers run on the leader's machine, so a state's bytes need no conversion. */
static Datum serialized(const void *summary, size_t size)
{
    bytea *bytes = palloc(VARHDRSZ + size);
    SET_VARSIZE(bytes, VARHDRSZ + size);
    memcpy(VARDATA(bytes), summary, size);
    return PointerGetDatum(bytes);
}

/* Gives the summary alone, which is all that a combine function reads of its second argument. */
PLAIN_FUNCTION(dmms_summary_deserialize)
{
    const bytea *bytes = PG_GETARG_BYTEA_PP(0);
    PG_RETURN_POINTER(host_copy(VARDATA_ANY(bytes), VARSIZE_ANY_EXHDR(bytes), 1));
}

static Datum rms_result(FunctionCallInfo fcinfo, const Squares *squares)
{
    if (squares->count == 0)
        PG_RETURN_NULL();
    PG_RETURN_FLOAT8(vibration_rms(squares));
}

PLAIN_FUNCTION(dmms_vibration_rms)
{
    Squares squares = vibration_squares_of(array_samples(PG_GETARG_DATUM(0)));
    return rms_result(fcinfo, &squares);
}

static pg_noinline Datum add_any_square(FunctionCallInfo fcinfo)
{
    RmsState *state = step_state(fcinfo, sizeof *state);
    if (!PG_ARGISNULL(1))
        vibration_squares_add(&state->squares, step_sample(fcinfo, state->type));
    PG_RETURN_POINTER(state);
}

/* The usual row calls nothing, and so needs no stack frame. */
PLAIN_FUNCTION(dmms_rms_add)
{
    RmsState *state = (RmsState *)PG_GETARG_POINTER(0);
    if (unlikely(PG_ARGISNULL(0) || PG_ARGISNULL(1) || state->type == NUMERICOID))
        return add_any_square(fcinfo);
    vibration_squares_add(&state->squares, step_sample(fcinfo, state->type));
    PG_RETURN_POINTER(state);
}

PLAIN_FUNCTION(dmms_rms_serialize)
{
    const RmsState *state = (RmsState *)PG_GETARG_POINTER(0);
    return serialized(&state->squares, sizeof state->squares);
}

PLAIN_FUNCTION(dmms_rms_combine)
{
    RmsState *state = aggregate_state(fcinfo, sizeof *state);
    if (!PG_ARGISNULL(1))
        vibration_squares_merge(&state->squares, (Squares *)PG_GETARG_POINTER(1));
    PG_RETURN_POINTER(state);
}

PLAIN_FUNCTION(dmms_rms_final)
{
    return rms_result(fcinfo, &((RmsState *)PG_GETARG_POINTER(0))->squares);
}

static Datum stats_result(FunctionCallInfo fcinfo, Moments moments)
{
    if (moments.count == 0)
        PG_RETURN_NULL();
    Statistics stats = vibration_statistics(&moments);
    NullableDatum fields[] = {{Int64GetDatum(stats.count), false},
                              number_field(stats.mean, true),
                              number_field(stats.rms, true),
                              number_field(stats.ac_rms, true),
                              number_field(stats.peak, true),
                              number_field(stats.peak_to_peak, true),
                              number_field(stats.crest, stats.has_crest),
                              number_field(stats.skewness, stats.has_shape),
                              number_field(stats.kurtosis, stats.has_shape)};
    return composite_result(fcinfo, fields, LENGTH_OF(fields));
}

PLAIN_FUNCTION(dmms_vibration_stats)
{
    return stats_result(fcinfo, vibration_moments_of(array_samples(PG_GETARG_DATUM(0))));
}

PLAIN_FUNCTION(dmms_stats_add)
{
    StatsState *state = step_state(fcinfo, sizeof *state);
    if (!PG_ARGISNULL(1))
        vibration_running_add(&state->running, step_sample(fcinfo, state->type));
    PG_RETURN_POINTER(state);
}

static Moments stats_total(FunctionCallInfo fcinfo)
{
    return vibration_running_total(&((StatsState *)PG_GETARG_POINTER(0))->running);
}

PLAIN_FUNCTION(dmms_stats_serialize)
{
    Moments moments = stats_total(fcinfo);
    return serialized(&moments, sizeof moments);
}

PLAIN_FUNCTION(dmms_stats_combine)
{
    StatsState *state = aggregate_state(fcinfo, sizeof *state);
    if (!PG_ARGISNULL(1))
        vibration_moments_merge(&state->running.moments, (Moments *)PG_GETARG_POINTER(1));
    PG_RETURN_POINTER(state);
}

PLAIN_FUNCTION(dmms_stats_final)
{
    return stats_result(fcinfo, stats_total(fcinfo));
}

PLAIN_FUNCTION(dmms_frame_add)
{
    FrameState *state = step_state(fcinfo, sizeof *state);
    double sample = PG_ARGISNULL(1) ? 0 : step_sample(fcinfo, state->type);
    MemoryContext caller = MemoryContextSwitchTo(aggregate_memory(fcinfo));
    if (state->frame == NULL)
        state->frame = vibration_frame_new();
    if (!PG_ARGISNULL(1))
        vibration_frame_add(state->frame, sample);
    MemoryContextSwitchTo(caller);
    PG_RETURN_POINTER(state);
}

/* PostgreSQL removes rows in the order in which it added them. */
PLAIN_FUNCTION(dmms_frame_remove)
{
    MemoryContext caller = MemoryContextSwitchTo(aggregate_memory(fcinfo));
    if (!PG_ARGISNULL(1))
        vibration_frame_remove_oldest(((FrameState *)PG_GETARG_POINTER(0))->frame);
    MemoryContextSwitchTo(caller);
    return PG_GETARG_DATUM(0);
}

static Moments frame_total(FunctionCallInfo fcinfo)
{
    return vibration_frame_total(((FrameState *)PG_GETARG_POINTER(0))->frame);
}

PLAIN_FUNCTION(dmms_frame_rms)
{
    Moments moments = frame_total(fcinfo);
    if (moments.count == 0)
        PG_RETURN_NULL();
    PG_RETURN_FLOAT8(vibration_statistics(&moments).rms);
}

PLAIN_FUNCTION(dmms_frame_stats)
{
    return stats_result(fcinfo, frame_total(fcinfo));
}
