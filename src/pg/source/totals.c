#include "pg/source/totals.h"

#include <math.h>

#include "fmgr.h"
#include "utils/datum.h"

#include "pg/values.h"
#include "text/parse.h"

/* A sheet saves its sums as it shows them, rounded. */
#define SUM_TOLERANCE 1e-3
#define MEAN_TOLERANCE 0.05

bool source_row_says_total(const Batch *batch, const Datum *values, const bool *nulls)
{
    for (int i = 0; i < batch->shape->natts; i++) {
        if (nulls[i])
            continue;
        const text *cell = (const text *)DatumGetPointer(values[i]);
        if (!type_is_text(batch->types[i]) || VARATT_IS_EXTERNAL(cell) ||
            VARATT_IS_COMPRESSED(cell))
            return false;
        if (VARSIZE_ANY_EXHDR(cell) > 0)
            return parse_says_total(VARDATA_ANY(cell), VARSIZE_ANY_EXHDR(cell));
    }
    return false;
}

HeldRow source_hold_row(const Source *source, int number, TupleDesc shape, const Datum *values,
                        const bool *nulls)
{
    MemoryContext batch_memory = MemoryContextSwitchTo(source->memory);
    HeldRow row = {number, NEW(Datum, shape->natts), host_copy(nulls, shape->natts, sizeof *nulls)};
    for (int i = 0; i < source->column_count; i++) {
        int at = source->columns[i].attribute;
        if (at == ABSENT || nulls[at])
            continue;
        Form_pg_attribute attribute = TupleDescAttr(shape, at);
        row.values[at] = attribute->attlen == -1
                             ? PointerGetDatum(PG_DETOAST_DATUM_COPY(values[at]))
                             : datumCopy(values[at], attribute->attbyval, attribute->attlen);
    }
    MemoryContextSwitchTo(batch_memory);
    return row;
}

/* Text with two readings is not settled yet, so both are tried: `factor` is 1 or 1000. */
static double reading(const char *text, double factor)
{
    Parsed parsed = parse_number(text, STYLE_ANY);
    return parsed.status == PARSE_OK          ? parsed.value
           : parsed.status == PARSE_AMBIGUOUS ? parsed.value * factor
                                              : NAN;
}

static bool is_total_of(const Source *source, int index, Datum cell, double factor, int first,
                        TotalKind kind)
{
    const SourceColumn *column = &source->columns[index];
    double claimed = type_is_number(column->type) ? value_number(cell, column->type)
                                                  : reading(value_text(cell, column->type), factor);
    double sum = 0;
    int terms = 0;
    for (int row = first; row < source->row_count; row++) {
        double term = source_is_number(source, row, index) ? column->values[row]
                      : column->kinds[row] == CELL_UNDECIDED || column->kinds[row] == CELL_TEXT
                          ? reading(source_text(source, row, index), factor)
                          : 0;
        term = isnan(term) ? 0 : term;
        sum += term;
        terms += term != 0;
    }
    /* In a table, a second row that equals the first is more likely data than its total. */
    if (terms < (source->is_sheet ? 1 : 2))
        return false;
    return kind != TOTAL_MEAN ? fabs(claimed - sum) <= SUM_TOLERANCE * fabs(sum)
                              : fabs(claimed * terms - sum) <= MEAN_TOLERANCE * fabs(sum);
}

bool source_leaves_out_totals(const Source *source, const HeldRow *row, int first, TotalKind kind)
{
    for (int i = 0; i < source->column_count; i++) {
        const SourceColumn *column = &source->columns[i];
        ColumnType type = column->declared.type;
        if (column->attribute == ABSENT || row->nulls[column->attribute] ||
            (type != COLUMN_NUMBER && type != COLUMN_WHOLE && type != COLUMN_MIXED &&
             (type != COLUMN_TEXT || kind == TOTAL_SUM_OF_AMOUNTS)))
            continue;
        Datum cell = row->values[column->attribute];
        if (!is_total_of(source, i, cell, 1, first, kind) &&
            !is_total_of(source, i, cell, 1000, first, kind))
            continue;
        host_warn("If it is data, give it another name.",
                  "%s, %s %d is left out as a row of totals: it holds the %s of column \"%s\"",
                  source->title, source->is_sheet ? "line" : "row", row->number,
                  kind == TOTAL_MEAN ? "mean" : "sum", source_column_name(source, i));
        return true;
    }
    return false;
}
