#include "pg/source/append.h"

#include "pg/source/cell.h"

#define MAX_SOURCE_CELLS 50000000

void source_check_rows(const Source *source, const Layout *layout, int rows)
{
    int most = layout->max_rows == 0 ? SOURCE_MAX_ROWS : layout->max_rows;
    if (rows > most)
        host_fail(ERR_LIMIT, HOST_LIMIT_HINT, "%s has more rows than the limit of %d",
                  source->title, most);
}

void source_make_room(Source *source, int rows)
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

void source_add_row(Source *source, int number, const Datum *values, const bool *nulls)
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
