/* Matches the rows of a stored plan with the problem's orders, lots and days. */
#ifndef DMMS_PG_FISH_PLAN_ROWS_H
#define DMMS_PG_FISH_PLAN_ROWS_H

#include "fish/previous.h"
#include "pg/fish/plan_source.h"

typedef struct {
    const FishInput *input;
    const Source *source;
    FishKind *kinds;
    int *farms, *plants, *orders; /* by row */
    int *lots;                    /* sorted by the columns that the plan has */
    bool older;                   /* made when day 1 may have been another date */
} FishPlanReader;

FishPlanReader fish_plan_reader(const FishInput *input, const Source *source, bool older);
/* The row's lot, or FISH_BLANK with the column that rules out the last candidates. */
int fish_lot_at(const FishPlanReader *reader, int row, bool any_that_fits, int *culprit);
/* The lot as the row describes it. A name that the problem lacks matches none of its own. */
FishLot fish_lot_named(const FishPlanReader *reader, int row);
/* With no lot yet. */
FishDelivery fish_delivery_at(const FishPlanReader *reader, int row);

#endif
