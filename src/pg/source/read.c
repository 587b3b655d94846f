/* Reads a source's rows into columns of cells. */
#include "pg/source/store.h"

#include "access/htup_details.h"
#include "miscadmin.h"

#include "pg/source/cell.h"
#include "pg/source/header.h"
#include "pg/source/query.h"
#include "pg/source/relation.h"
#include "pg/source/totals.h"

#define MAX_SOURCE_CELLS 50000000

typedef struct {
    Source *source;
    const Layout *layouts;
    int layout_count;
    int rows_seen;
    int rows_saying_total;
    HeldRow totals; /* the first of those */
} Reader;

static void make_room(Source *source, int rows)
{
    if (rows <= source->row_capacity)
        return;
    MemoryContext batch_memory = MemoryContextSwitchTo(source->memory);
    RESERVE(source->row_numbers, source->row_capacity, rows);
    double cells = 0;
    for (int i = 0; i < source->column_count; i++) {
        SourceColumn *column = &source->columns[i];
        if (column->attribute == ABSENT)
            continue;
        cells += rows;
        host_check_limit(cells, MAX_SOURCE_CELLS, "cells in a source");
        column->values = host_resize(column->values, source->row_capacity, sizeof *column->values);
        column->kinds = host_resize(column->kinds, source->row_capacity, sizeof *column->kinds);
    }
    MemoryContextSwitchTo(batch_memory);
}

static void add_row(Source *source, int number, const Datum *values, const bool *nulls)
{
    int row = source->row_count, first_missing = ABSENT;
    bool is_blank = true;
    source->row_numbers[row] = number;
    for (int i = 0; i < source->column_count; i++) {
        const SourceColumn *column = &source->columns[i];
        if (column->attribute == ABSENT)
            continue;
        column->kinds[row] = CELL_BLANK;
        if (!nulls[column->attribute])
            source_store_cell(source, row, i, values[column->attribute]);
        if (column->kinds[row] != CELL_BLANK)
            is_blank = false;
        else if (first_missing == ABSENT && column->declared.required &&
                 !column->declared.may_be_blank)
            first_missing = i;
    }
    if (is_blank)
        return;
    if (first_missing != ABSENT)
        source_fail(source, row, first_missing, ERR_NULL_VALUE, "Fill it in, or leave the row out.",
                    "is not allowed here");
    source->row_count++;
}

static void read_batch(const Batch *batch, void *argument)
{
    Reader *reader = argument;
    Source *source = reader->source;
    const bool *skipped = source->columns == NULL ? source_bind_columns(source, reader->layouts,
                                                                        reader->layout_count, batch)
                                                  : NULL;
    int rows = batch->row_count, most = reader->layouts[source->layout].max_rows;
    most = most == 0 ? SOURCE_MAX_ROWS : most;
    if (rows > most - reader->rows_seen)
        host_fail(ERR_LIMIT, HOST_LIMIT_HINT, "%s has more rows than the limit of %d",
                  source->title, most);
    make_room(source, source->row_count + rows);

    Datum *values = NEW(Datum, batch->shape->natts);
    bool *nulls = NEW(bool, batch->shape->natts);
    for (int i = 0; i < rows; i++) {
        reader->rows_seen++;
        if (skipped != NULL && skipped[i])
            continue;
        heap_deform_tuple(batch->rows[i], batch->shape, values, nulls);
        if (source_row_says_total(batch, values, nulls) && reader->rows_saying_total++ == 0)
            reader->totals =
                source_hold_row(source, reader->rows_seen, batch->shape, values, nulls);
        else
            add_row(source, reader->rows_seen, values, nulls);
        /* One row can be long, but a whole poll for each would show in the time. */
        CHECK_FOR_INTERRUPTS();
    }
}

/* The word alone is no proof, since a customer may be called Total. */
static void skip_or_add_totals(const Reader *reader)
{
    Source *source = reader->source;
    const HeldRow *row = &reader->totals;
    int column = reader->rows_saying_total == 1 ? source_summed_column(source, row) : ABSENT;
    if (column != ABSENT)
        host_warn("If it is data, give it another name.",
                  "%s, row %d is left out as a row of totals: it holds the sum of column \"%s\"",
                  source->title, row->number, source_column_name(source, column));
    else {
        make_room(source, source->row_count + 1);
        add_row(source, row->number, row->values, row->nulls);
    }
}

static const char *title_of(const char *role, const char *text)
{
    if (text == NULL || strcmp(role, text) == 0 || !source_is_name(text))
        return role;
    return host_format("%s (%s)", role, host_to_utf8(text, (int)strlen(text)));
}

Source *source_read_any(const char *role, const char *text, const Layout *layouts, int count)
{
    Source *source = NEW(Source, 1);
    source->title = title_of(role, text);
    source->memory = CurrentMemoryContext;
    source->unread_names = names_new(NAMES_BY_BYTES);
    Reader reader = {source, layouts, count};
    if (text == NULL)
        source_declare_columns(source, layouts, 0);
    else
        source_query(role, text, read_batch, &reader);
    if (reader.rows_saying_total > 0)
        skip_or_add_totals(&reader);
    source_settle_cells(source);
    return source;
}

Source *source_read(const char *role, const char *text, const Layout *layout)
{
    return source_read_any(role, text, layout, 1);
}

void source_free(Source *source)
{
    for (int i = 0; i < source->column_count; i++) {
        host_free(source->columns[i].values);
        host_free(source->columns[i].kinds);
    }
    host_free(source->row_numbers);
    host_free(source->columns);
    host_free(source);
}
