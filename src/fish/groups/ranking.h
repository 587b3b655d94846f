/* The order in which a group's orders are tried. */
#ifndef DMMS_FISH_GROUPS_RANKING_H
#define DMMS_FISH_GROUPS_RANKING_H

#include "fish/groups/groups.h"

static inline double fish_trip_worth(const FishTrip *trip)
{
    return trip->most_volume / (double)trip->most;
}

/* Of a box, by the order's best trip. */
double fish_best_worth(const FishNetwork *network, int order);
/* The group's orders, best first: for volume at a `blend` of 0, for priority at 1. */
int *fish_rank_orders(const FishNetwork *network, const FishGroup *group, double blend);

#endif
