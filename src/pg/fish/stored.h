/* The sources `plan` and `previous`. */
#ifndef DMMS_PG_FISH_STORED_H
#define DMMS_PG_FISH_STORED_H

#include "fish/previous.h"
#include "pg/fish/cells.h"
#include "pg/fish/columns.h"

/* A row of a plan that names an order or a lot which the problem does not have. */
typedef struct {
    const char *rule, *order, *message;
} FishStray;

typedef struct {
    FishPlan plan;
    FishStray *strays;
    int stray_count;
} FishStoredPlan;

typedef struct {
    FishPreviousRow *rows;
    int count;
    FishRowText *left; /* the rows from before today */
    int left_count;
} FishPrevious;

FishStoredPlan fish_read_plan(const FishInput *input, const char *text);
/* NULL `text` gives no rows. */
FishPrevious fish_read_previous(const FishInput *input, const char *text);

/* What the functions that report on a plan get, in their first eight arguments. */
typedef struct {
    const FishProblem *problem;
    FishStoredPlan stored;
    FishPlan previous; /* its rows whose order and lot the problem has */
} FishReport;

FishReport fish_read_report(const Call *call);
/* Refuses strays and warns of broken rules. Without `previous`, the plan's past is as it says. */
FishReport fish_read_known_report(const Call *call);

#endif
