/* Tables over the subsets of a small group's orders: the most boxes from each outlet. */
#ifndef DMMS_FISH_EXACT_TABLES_H
#define DMMS_FISH_EXACT_TABLES_H

#include "fish/exact/outlet.h"
#include "fish/groups/groups.h"

typedef struct {
    int order_count, outlet_count;
    bool stores;     /* some trip needs storage that can run out */
    bool exact_flow; /* the flow finds the best boxes for any trips; else the tables only bound */
    /* Outlet 0 has no trips: it serves the empty set alone. */
    FishOutlet outlets[FISH_SUBSET_OUTLETS + 1], centre;
    int64_t *boxes; /* by any route */
    int64_t *least, *priority;
    /* Of a box at best, and what a set surely earns less because its boxes are worth less. */
    double direct_worth, centre_worth;
    double *direct_discount, *centre_discount;
} FishSubsets;

/* False if the tables would be too large. */
bool fish_subsets_outline(FishSubsets *subsets, const FishNetwork *network, const FishGroup *group);
/* False if time ran out. */
bool fish_subsets_fill(FishSubsets *subsets, FishSearch *search, const FishGroup *group);
void fish_subsets_free(FishSubsets *subsets);

#endif
