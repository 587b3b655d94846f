/* Bursts as sensors deliver them: vibration_waveform, vibration_resample and vibration_quality. */
#include "pg/vibration/aggregate.h"

#include <math.h>

#include "catalog/pg_type.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/timestamp.h"

#include "pg/rows.h"
#include "pg/values.h"
#include "pg/vibration/arrays.h"
#include "vibration/sensor/quality.h"
#include "vibration/sensor/resample.h"
#include "vibration/sensor/waveform.h"

static Datum add_row(FunctionCallInfo fcinfo, double time)
{
    if (PG_ARGISNULL(1) || PG_ARGISNULL(2))
        PG_RETURN_POINTER(aggregate_state(fcinfo, sizeof(Pairs)));
    if (!isfinite(time))
        host_fail(ERR_INVALID_VALUE, "Leave that row out.", "a time in the waveform is %s",
                  isnan(time) ? "NaN" : "infinite");
    double sample = PG_GETARG_FLOAT8(2);
    PG_RETURN_POINTER(aggregate_keep(fcinfo, &time, &sample, 1));
}

PLAIN_FUNCTION(dmms_waveform_add_seconds)
{
    return add_row(fcinfo, PG_ARGISNULL(1) ? 0 : PG_GETARG_FLOAT8(1));
}

/* A double holds the microseconds of a timestamp exactly from 1715 to 2284. */
PLAIN_FUNCTION(dmms_waveform_add_timestamp)
{
    Timestamp time = PG_ARGISNULL(1) ? 0 : PG_GETARG_TIMESTAMP(1);
    return add_row(fcinfo, TIMESTAMP_NOT_FINITE(time) ? INFINITY : (double)time);
}

static const char *describe_seconds(double time)
{
    return host_format("%s s", number_text(time));
}

static const char *describe_timestamp(double time)
{
    return DatumGetCString(DirectFunctionCall1(timestamp_out, TimestampGetDatum((int64)time)));
}

static const char *describe_timestamptz(double time)
{
    return DatumGetCString(DirectFunctionCall1(timestamptz_out, TimestampTzGetDatum((int64)time)));
}

/* With its elements yet to be written, which spares a copy. */
static ArrayType *new_float8_array(int count)
{
    size_t size = ARR_OVERHEAD_NONULLS(1) + count * sizeof(double);
    ArrayType *array = palloc(size);
    *array = (ArrayType){.ndim = 1, .elemtype = FLOAT8OID};
    SET_VARSIZE(array, size);
    ARR_DIMS(array)[0] = count;
    ARR_LBOUND(array)[0] = 1;
    return array;
}

static Datum waveform_result(FunctionCallInfo fcinfo, Clock clock)
{
    const Pairs *pairs = (Pairs *)PG_GETARG_POINTER(0);
    if (pairs->count == 0)
        PG_RETURN_NULL();
    ArrayType *samples = new_float8_array(pairs->count);
    clock.has_warned = call_site(fcinfo)->has_warned_of_losses;
    HostScope *scope = host_scope_begin();
    double rate = vibration_waveform(pairs->x, pairs->y, pairs->count, &clock,
                                     (double *)ARR_DATA_PTR(samples));
    host_scope_end(scope);
    call_site(fcinfo)->has_warned_of_losses = clock.has_warned;
    NullableDatum fields[] = {{PointerGetDatum(samples), false}, number_field(rate, !isnan(rate))};
    return composite_result(fcinfo, fields, LENGTH_OF(fields));
}

PLAIN_FUNCTION(dmms_waveform_final_seconds)
{
    return waveform_result(fcinfo, (Clock){1, describe_seconds});
}

PLAIN_FUNCTION(dmms_waveform_final_timestamp)
{
    return waveform_result(fcinfo, (Clock){USECS_PER_SEC, describe_timestamp});
}

PLAIN_FUNCTION(dmms_waveform_final_timestamptz)
{
    return waveform_result(fcinfo, (Clock){USECS_PER_SEC, describe_timestamptz});
}

/* Unlike a waveform's, these steps keep a bad row, so that the result can count it. */
static Datum keep_row(FunctionCallInfo fcinfo, double time)
{
    double sample = PG_ARGISNULL(2) ? NAN : PG_GETARG_FLOAT8(2);
    PG_RETURN_POINTER(aggregate_keep(fcinfo, &time, &sample, 1));
}

PLAIN_FUNCTION(dmms_resample_add_seconds)
{
    return keep_row(fcinfo, PG_ARGISNULL(1) ? NAN : PG_GETARG_FLOAT8(1));
}

PLAIN_FUNCTION(dmms_resample_add_timestamp)
{
    bool is_known = !PG_ARGISNULL(1) && !TIMESTAMP_NOT_FINITE(PG_GETARG_TIMESTAMP(1));
    return keep_row(fcinfo, is_known ? (double)PG_GETARG_TIMESTAMP(1) : NAN);
}

static Datum resample_result(FunctionCallInfo fcinfo, double ticks_per_second)
{
    const Pairs *pairs = (Pairs *)PG_GETARG_POINTER(0);
    if (pairs->count == 0)
        PG_RETURN_NULL();
    MemoryContext caller = CurrentMemoryContext;
    HostScope *scope = host_scope_begin();
    Resampled burst = vibration_resample(pairs->x, pairs->y, pairs->count, ticks_per_second);
    bool exists = burst.samples != NULL;
    ArrayType *samples = new_float8_array(burst.count);
    if (exists)
        memcpy(ARR_DATA_PTR(samples), burst.samples, burst.count * sizeof(double));
    NullableDatum fields[] = {
        {PointerGetDatum(samples), !exists},
        number_field(burst.rate, exists && !isnan(burst.rate)),
        {Int32GetDatum(burst.lost), !exists},
        number_field(burst.longest_gap, exists),
        {CStringGetTextDatum(burst.detail != NULL ? burst.detail : ""), burst.detail == NULL}};
    MemoryContextSwitchTo(caller);
    Datum result = composite_result(fcinfo, fields, LENGTH_OF(fields));
    host_scope_end(scope);
    return result;
}

PLAIN_FUNCTION(dmms_resample_final_seconds)
{
    return resample_result(fcinfo, 1);
}

PLAIN_FUNCTION(dmms_resample_final_timestamp)
{
    return resample_result(fcinfo, USECS_PER_SEC);
}

PLAIN_FUNCTION(dmms_resample_final_timestamptz)
{
    return resample_result(fcinfo, USECS_PER_SEC);
}

DMMS_TABLE_FUNCTION(dmms_vibration_quality)
{
    static const char *const names[] = {"ok", "clipped", "stuck", "incomplete"};
    int count = 0;
    const double *samples = arg_given(call, 0)
                                ? array_with_holes(call->fcinfo->args[0].value, "samples", &count)
                                : NULL;
    Quality quality = vibration_quality(samples, count);
    row_text(call, names[quality.status]);
    row_number(call, quality.clipped);
    row_number(call, quality.stuck);
    row_number(call, quality.missing);
    row_text(call, quality.detail);
    row_end(call);
}
