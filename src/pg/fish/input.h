/* From the sources of the fish functions to a FishProblem, and from a stored result to a plan. */
#ifndef DMMS_PG_FISH_INPUT_H
#define DMMS_PG_FISH_INPUT_H

#include "fish/plan.h"
#include "pg/call.h"
#include "pg/source/source.h"

/* Where a function has these arguments. */
typedef struct {
    int orders, supply, plants, days;
} FishArguments;

typedef struct {
    FishProblem problem;
    Source *orders, *supply, *plants;
    Names *order_names, *farms, *plant_names, *traits[FISH_TRAITS], *certificates, *diseases;
} FishInput;

/* A row of a plan that names an order or a lot which the problem does not have. */
typedef struct {
    const char *rule, *order, *message;
} FishStray;

typedef struct {
    FishPlan plan;
    FishStray *strays;
    int stray_count;
} FishStoredPlan;

/* Both weights are left at 1. */
FishInput *fish_read(const Call *call, FishArguments at);
FishStoredPlan fish_read_plan(const FishInput *input, const char *text);

/* The rest is for the files that read each source. Orders, supply and plans start with the traits.
 */
#define FISH_TRAIT_COLUMNS                                                                         \
    [FISH_SPECIES] = {"species", COLUMN_NAME}, [FISH_QUALITY] = {"quality", COLUMN_NAME},          \
    [FISH_SIZE] = {"size_class", COLUMN_NAME}
#define FISH_BOX_RANGE UP_TO_LIMIT(0, FISH_MAX_BOXES, "boxes in a row")
#define FISH_DAY_RANGE UP_TO_LIMIT(1, FISH_MAX_DAYS, "days")

enum {
    ORDER_ID = FISH_TRAITS,
    ORDER_BOXES,
    ORDER_MIN_BOXES,
    ORDER_TOTAL_BOXES,
    ORDER_BOX_VALUE,
    ORDER_PRIORITY,
    ORDER_MIN_FILL,
    ORDER_FIRST_DAY,
    ORDER_LAST_DAY,
    ORDER_DIRECT_DAYS,
    ORDER_DC_DAYS,
    ORDER_INTERNAL_PLANT,
    ORDER_REQUIRES,
    ORDER_REFUSES,
    ORDER_REQUIRED,
};
enum {
    SUPPLY_BOXES = FISH_TRAITS,
    SUPPLY_FARM,
    SUPPLY_PLANT,
    SUPPLY_DAY,
    SUPPLY_LOCATION,
    SUPPLY_CERTIFICATES,
    SUPPLY_DISEASES,
};
enum { PLANT_NAME, PLANT_LEAD_DAYS, PLANT_CAPACITY };
extern const Layout FISH_ORDERS_LAYOUT, FISH_SUPPLY_LAYOUT, FISH_PLANTS_LAYOUT;

void fish_read_orders(FishInput *input);
/* The plants too. */
void fish_read_supply(FishInput *input);
void fish_warn_of_spellings(const FishInput *input);

/* For each row. A trait that is not among the names is FISH_BLANK. */
FishKind *fish_read_kinds(const FishInput *input, const Source *source);
/* A name that is not among `names` is -1. */
FishSet fish_read_set(const Source *source, int row, int column, const Names *names);
/* Sorts the items and drops repeats. */
FishSet fish_set_of(int *items, int count);
int fish_day_number(const FishProblem *problem, Day day);

#endif
