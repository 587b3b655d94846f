#include "pg/rows.h"

#include <math.h>

#include "catalog/pg_type.h"
#include "funcapi.h"
#include "utils/builtins.h"
#include "utils/date.h"
#include "utils/memutils.h"

#include "host/postgres.h"

typedef struct RowWriter {
    Tuplestorestate *store;
    TupleDesc shape;
    MemoryContext row_memory;
    Datum *values;
    bool *nulls;
    int column;
} RowWriter;

RowWriter *rows_begin(FunctionCallInfo fcinfo)
{
    ReturnSetInfo *result = (ReturnSetInfo *)fcinfo->resultinfo;
    if (result == NULL || !IsA(result, ReturnSetInfo))
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("a function that returns rows cannot be called here"));
    /* In FROM the executor knows the columns already, which spares a look-up in the catalog. */
    bool shape_known = result->expectedDesc != NULL;
    InitMaterializedSRF(fcinfo, MAT_SRF_BLESS | (shape_known ? MAT_SRF_USE_EXPECTED_DESC : 0));
    RowWriter *rows = NEW(RowWriter, 1);
    rows->store = result->setResult;
    rows->shape = result->setDesc;
    rows->row_memory =
        AllocSetContextCreate(CurrentMemoryContext, "dmms row", ALLOCSET_SMALL_SIZES);
    rows->values = NEW(Datum, rows->shape->natts);
    rows->nulls = NEW(bool, rows->shape->natts);
    return rows;
}

/* InvalidOid past the end: an older install script declares fewer columns than we write. */
static Oid next_type(const RowWriter *rows)
{
    return rows->column < rows->shape->natts ? TupleDescAttr(rows->shape, rows->column)->atttypid
                                             : InvalidOid;
}

static void put(RowWriter *rows, Oid type, Datum value)
{
    if (rows->column < rows->shape->natts) {
        if (OidIsValid(type) && type != next_type(rows))
            host_fail(ERR_INTERNAL, NULL, "result column %d has another type", rows->column + 1);
        rows->values[rows->column] = value;
        rows->nulls[rows->column] = !OidIsValid(type);
    }
    rows->column++;
}

void row_null(Call *call)
{
    put(call->rows, InvalidOid, 0);
}

void row_text(Call *call, const char *text)
{
    MemoryContext caller = MemoryContextSwitchTo(call->rows->row_memory);
    if (text == NULL)
        row_null(call);
    else
        put(call->rows, TEXTOID, CStringGetTextDatum(host_from_utf8(text)));
    MemoryContextSwitchTo(caller);
}

void row_int(Call *call, int64_t value)
{
    if (next_type(call->rows) != INT4OID)
        put(call->rows, INT8OID, Int64GetDatum(value));
    else if (value >= PG_INT32_MIN && value <= PG_INT32_MAX)
        put(call->rows, INT4OID, Int32GetDatum((int32)value));
    else
        host_fail(ERR_OUT_OF_RANGE, "Use larger units.", "result %.0f does not fit an integer",
                  (double)value);
}

void row_number(Call *call, double value)
{
    /* Adding zero turns -0, which would print so, into 0. */
    put(call->rows, FLOAT8OID, Float8GetDatum(value + 0.0));
}

void row_optional_number(Call *call, double value)
{
    if (isnan(value))
        row_null(call);
    else
        row_number(call, value);
}

void row_bool(Call *call, bool value)
{
    put(call->rows, BOOLOID, BoolGetDatum(value));
}

void row_date(Call *call, int date)
{
    put(call->rows, DATEOID, DateADTGetDatum(date));
}

void row_timestamp(Call *call, int date, int seconds)
{
    put(call->rows, TIMESTAMPOID, Int64GetDatum(date * USECS_PER_DAY + seconds * USECS_PER_SEC));
}

void row_optional_time(Call *call, double time)
{
    if (isnan(time))
        row_null(call);
    else
        put(call->rows, TIMESTAMPTZOID, Int64GetDatum((int64)time));
}

void row_datum(Call *call, Oid type, Datum value)
{
    put(call->rows, type, value);
}

void row_end(Call *call)
{
    RowWriter *rows = call->rows;
    if (rows->column < rows->shape->natts)
        host_fail(ERR_INTERNAL, "Restart the session if dmms was just upgraded.",
                  "a result row has %d of its %d columns", rows->column, rows->shape->natts);
    tuplestore_putvalues(rows->store, rows->shape, rows->values, rows->nulls);
    MemoryContextReset(rows->row_memory);
    rows->column = 0;
    host_poll();
}
