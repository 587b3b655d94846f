/* The places and days from which an order could get fish if it were alone. */
#ifndef DMMS_FISH_WAYS_H
#define DMMS_FISH_WAYS_H

#include "fish/matches.h"

/* Leaving one place on one day, with a stretch of `usable`: by line, lot and falling day. */
typedef struct {
    int plant, day;
    int first_match, match_count;
    bool promised;
    bool suffices; /* for the order's least, as its only delivery */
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
/*
 * Lists the promised ways, and those that no other day at the same place makes pointless. Those of
 * a place are together, and the centre's come last.
 */
void fish_reach_order(FishReach *reach, int index);
/* Appends that way of the order last looked at, if any fish can go by it. */
void fish_reach_way(FishReach *reach, const FishOrder *order, FishDeparture departure);
/* False if even all its ways together hold too little for the order last looked at. */
bool fish_ways_may_suffice(const FishReach *reach, const FishOrder *order);

#endif
