/* The insides of a source, shared by the reader's files. */
#ifndef DMMS_PG_SOURCE_STORE_H
#define DMMS_PG_SOURCE_STORE_H

#include "pg/source/query.h"
#include "pg/source/source.h"

#define ABSENT (-1)

typedef enum {
    CELL_BLANK,
    CELL_NUMBER,
    CELL_DATE,
    CELL_TEXT,      /* the value is a number in `texts` */
    CELL_UNDECIDED, /* the same, for text that has two readings until the other cells are known */
    CELL_LIST,      /* the value is a number in `lists` */
} CellKind;

typedef struct {
    const char **names;
    Day *days;
    int count;
} CellList;

typedef struct {
    Column declared;
    const char *spelling;
    int attribute; /* in the query's result, or ABSENT */
    Oid type;
    bool is_array;

    double *values;
    unsigned char *kinds;
    Names *texts;
    Names *stored_texts; /* as they come, so that a repeated name is cleaned only once… */
    int *cleaned;        /* …into this number in `texts`, or ABSENT if blank */
    int cleaned_capacity;
    CellList *lists;
    int list_count, list_capacity;
    unsigned styles; /* the TextStyle bits that its cells show */
    bool has_undecided;
} SourceColumn;

struct Source {
    const char *title;
    MemoryContext memory;
    int layout;
    SourceColumn *columns;
    int column_count;
    int row_count, row_capacity;
    int *row_numbers;
    size_t text_bytes;
};

/* source_header.c: sets the columns from the first batch. Returns which of its rows are no data. */
bool *source_bind_columns(Source *source, const Layout *layouts, int count,
                          const SPITupleTable *batch);
void source_declare_columns(Source *source, const Layout *layout, int others);

/* source_totals.c: a row that may be the totals is held back until the others are in. */
typedef struct {
    int number;
    Datum *values;
    bool *nulls;
} HeldRow;

/* Whether the row's first filled cell is a word such as "Total". */
bool source_row_says_total(TupleDesc shape, const Datum *values, const bool *nulls);
HeldRow source_hold_row(const Source *source, int number, TupleDesc shape, const Datum *values,
                        const bool *nulls);
/* A column in which the row holds the sum of the source's rows, or ABSENT. */
int source_summed_column(const Source *source, const HeldRow *row);

/* source_cell.c */
void source_store_cell(Source *source, int row, int column, Datum value);
/* Once every row is in: settles the text that has two readings. */
void source_settle_cells(Source *source);
/* Raises the error for text that does not read as a number. */
_Noreturn void source_fail_number(const Source *source, int row, int column);

#endif
