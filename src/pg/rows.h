/* The row writer: give each result column in its order, then end the row. */
#ifndef DMMS_PG_ROWS_H
#define DMMS_PG_ROWS_H

#include "pg/call.h"

void row_null(Call *call);
/* UTF-8; NULL gives SQL NULL. */
void row_text(Call *call, const char *text);
/* For integer and bigint columns. */
void row_int(Call *call, int64_t value);
void row_number(Call *call, double value);
/* NaN gives SQL NULL. */
void row_optional_number(Call *call, double value);
void row_bool(Call *call, bool value);
/* Days from 2000-01-01. */
void row_date(Call *call, int date);
/* For a timestamp without a zone: seconds into that date. */
void row_timestamp(Call *call, int date, int seconds);
/* For a timestamptz: microseconds from 2000-01-01 in UTC. NaN gives SQL NULL. */
void row_optional_time(Call *call, double time);
/* A value of any other type. It must last until the row ends. */
void row_datum(Call *call, Oid type, Datum value);
/* Also answers a cancel. */
void row_end(Call *call);

/* For invocation.c. */
struct RowWriter *rows_begin(FunctionCallInfo fcinfo);

#endif
