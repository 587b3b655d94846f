/*
 * Tables over the subsets of a small group's orders. An outlet is a plant, or one day of a plant
 * that stores nothing, so outlets share no fish with each other, but only with the centre.
 */
#ifndef DMMS_FISH_EXACT_TABLES_H
#define DMMS_FISH_EXACT_TABLES_H

#include "fish/groups/groups.h"

#define FISH_SUBSET_ORDERS 16
#define FISH_SUBSET_OUTLETS 64
/* In a table of boxes: the set cannot be served. A sum of two such entries is still negative. */
#define FISH_NO_BOXES (INT64_MIN / 4)

typedef struct {
    int plant, day; /* any day that it covers */
    /* By order. An order has several trips only where storage is scarce. */
    int first_trips[FISH_SUBSET_ORDERS], trip_counts[FISH_SUBSET_ORDERS];
    int64_t *boxes;        /* no set can get more here */
    int64_t *boxes_so_far; /* likewise when split among this outlet and those before it */
} FishOutlet;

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
