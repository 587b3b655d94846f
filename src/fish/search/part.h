/* A part of a group, for the solver to plan anew. */
#ifndef DMMS_FISH_SEARCH_PART_H
#define DMMS_FISH_SEARCH_PART_H

#include "fish/search/competitors.h"

typedef struct {
    int trip;
    bool taken;   /* the order must go by this trip, its only one in the part */
    int variable; /* set by fish_model; those of the trip's arcs follow it */
} FishOption;

/* The trips to choose from, those of an order together, and the boxes that stay as they are. */
typedef struct {
    FishOption *options;
    int count, capacity;
    FishPick *frozen;
    int frozen_count, frozen_capacity;
    int first_other, other_count; /* the points of `others` to choose from */
} FishPart;

void fish_part_add(FishPart *part, int trip, bool taken);
void fish_part_add_order(FishPart *part, const FishNetwork *network, int order);
/* Every trip of these orders, and every point of `others`. */
FishPart fish_part_of(const FishSearch *search, const int *orders, int count);
void fish_part_free(FishPart *part);
/*
 * `size` orders that compete for the same fish may take any trip. Those around them keep their
 * trips but not their boxes, and the rest keep both.
 */
FishPart fish_part_around(const FishNetwork *network, FishRivals *rivals, int size,
                          const FishPoint *plan);

#endif
