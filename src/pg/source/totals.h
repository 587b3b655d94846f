/* Recognizes the row of totals under a spreadsheet's table. */
#ifndef DMMS_PG_SOURCE_TOTALS_H
#define DMMS_PG_SOURCE_TOTALS_H

#include "pg/source/batch.h"
#include "pg/source/store.h"

/* A row that may be the totals is held back until the others are in. */
typedef struct {
    int number;
    Datum *values;
    bool *nulls;
} HeldRow;

/* Whether the row's first filled cell is a word such as "Total". */
bool source_row_says_total(const Batch *batch, const Datum *values, const bool *nulls);
HeldRow source_hold_row(const Source *source, int number, TupleDesc shape, const Datum *values,
                        const bool *nulls);

typedef enum {
    TOTAL_SUM,
    TOTAL_SUM_OF_AMOUNTS, /* not of ratings: "Total loss of the site" is a risk */
    TOTAL_MEAN,
} TotalKind;

/* True, with a WARNING, if one of the row's numbers is that of the source's from `first` on. */
bool source_leaves_out_totals(const Source *source, const HeldRow *row, int first, TotalKind kind);

#endif
