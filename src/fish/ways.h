/* Which fish an order can get, and the ways in which it could be served if it were alone. */
#ifndef DMMS_FISH_WAYS_H
#define DMMS_FISH_WAYS_H

#include "fish/plan.h"

/* In place of a plant. */
#define FISH_CENTRE (-1)
#define FISH_NO_DAY 0
#define FISH_TOO_LITTLE (-1)

typedef struct {
    int arrival, line;
} FishMatch;

typedef struct {
    FishMatch *items;
    int count, capacity;
} FishMatches;

/* Leaving one place on one day, with a stretch of `usable`: by line, lot and falling day. */
typedef struct {
    int plant, day;
    int first_match, match_count;
} FishWay;

typedef struct {
    const FishProblem *problem;
    int64_t *capacity; /* of each plant; unlimited too where it cannot be filled */
    /* Of the order last looked at. */
    FishMatches of_kind, accepted, usable;
    FishWay *ways;
    int way_count, way_capacity;
} FishReach;

FishReach fish_reach_new(const FishProblem *problem);
/* Leaves out days that another day at the same place makes pointless. The centre comes last. */
void fish_reach_order(FishReach *reach, int index);

/*
 * The fewest boxes that the order must take from these matches' arrivals up to day `night`, or
 * FISH_TOO_LITTLE if all of them do not serve it.
 */
int64_t fish_least_stored(const FishProblem *problem, const FishOrder *order,
                          const FishMatch *matches, int count, int night);
/* Whether every trait that `wanted` names is that of `fish`. */
bool fish_covers(FishKind wanted, FishKind fish);
int fish_count_shared(FishSet a, FishSet b);
/* The first day on which the order could leave `plant` with this fish, or FISH_NO_DAY. */
int fish_dispatch_day(const FishProblem *problem, const FishOrder *order, int plant,
                      const FishArrival *arrival);
/* What the demand takes at least, by its fill and its lines' minimums. */
int64_t fish_demand_least(const FishProblem *problem, const FishDemand *demand);
/* What it takes at most. */
int64_t fish_demand_most(const FishProblem *problem, const FishDemand *demand);

#endif
