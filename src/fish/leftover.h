/* The fish and the storage that a plan leaves, and what an order could get of them. */
#ifndef DMMS_FISH_LEFTOVER_H
#define DMMS_FISH_LEFTOVER_H

#include "fish/plan.h"
#include "fish/ways.h"

typedef struct FishLeftover FishLeftover;

/* Ways of the order that `reach` looked at last. */
typedef struct {
    const FishReach *reach;
    const FishOrder *order;
    const FishWay *ways;
    int way_count;
    bool to_least;   /* stop at the order's least, and not at its most */
    bool empty_room; /* as if the plan stored nothing */
} FishRequest;

FishLeftover *fish_leftover(const FishProblem *problem, const FishPlan *plan);
/*
 * Adds to `have`, by line of the order, what the ways can bring in turn with no delivery changed.
 * Returns how many boxes that is. For one way it is the most; the leftover stays as it was.
 */
int64_t fish_leftover_take(FishLeftover *leftover, const FishRequest *request, int64_t *have);
/* How many more boxes of the line, which counts from the order's first, the order takes or needs.
 */
int64_t fish_line_wants(const FishProblem *problem, const FishOrder *order, const int64_t *have,
                        int line, bool to_least);

#endif
