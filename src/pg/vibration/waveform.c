/* The aggregate vibration_waveform, for times in seconds and for timestamps. */
#include "pg/vibration/aggregate.h"

#include <math.h>

#include "catalog/pg_type.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/timestamp.h"

#include "pg/values.h"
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
    HostScope *scope = host_scope_begin();
    double rate = vibration_waveform(pairs->x, pairs->y, pairs->count, &clock,
                                     (double *)ARR_DATA_PTR(samples));
    host_scope_end(scope);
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
