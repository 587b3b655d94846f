/*
 * A pattern under local search. A move drafts new stretches for one or two lanes; they are priced
 * for the products and periods that they touch, then kept or dropped.
 */
#ifndef DMMS_PRODUCTION_IDENTICAL_ANNEAL_SEARCH_H
#define DMMS_PRODUCTION_IDENTICAL_ANNEAL_SEARCH_H

#include "common/random.h"
#include "production/identical/shop/pattern.h"

/* One product in one period, in machine time. */
typedef struct {
    double lack;  /* the work due, less the time available */
    double stock; /* what must be in stock when the period begins; in period 1, the shortage */
    /* The move on trial: the time that it adds here, and the machines in all earlier periods. */
    double added_time, added_machines;
} SearchCell;

typedef struct {
    SearchCell *cells;
    /* By period: the time that it can give up, there or earlier, and not be short afterwards. */
    double *spare;
    double cost;     /* of stock and backlog */
    double shortage; /* 0 when within rounding */
    double penalty;  /* for a unit of shortage */
    int first_touched, last_touched;
} SearchProduct;

/* New lots for lane->lots[first … end - 1]. lots[0] repeats the lot before them, if any. */
typedef struct {
    Lane *lane;
    int first, end;
    Lot *lots;
    int count; /* without lots[0] */
} Stretch;

typedef struct {
    const Shop *shop;
    Random random;
    Pattern *pattern; /* with its cost and shortage kept current */
    SearchProduct *products;
    int short_products;
    double changeover_toll; /* tips the balance against changeovers that cost nothing */
    int64_t steps;          /* the work done, in periods scanned or their like */

    Stretch stretches[2];
    int stretch_count;
    int *touched, touched_count;
    Pricing *pricing;
} Search;

Search *lots_search_new(const Shop *shop, Random random);
/* Goes on from a copy of `pattern`. Given its own pattern, it sheds the rounding errors. */
void lots_search_load(Search *search, const Pattern *pattern);
/* Keeps the drafted stretches if they raise cost and penalties by less than `allowance`. */
bool lots_search_try(Search *search, double allowance);

#endif
