/* What each order gets from a plan, and why it gets nothing. */
#ifndef DMMS_FISH_REASONS_H
#define DMMS_FISH_REASONS_H

#include "fish/ways.h"

typedef struct {
    const char *reason; /* one of a few fixed phrases, or NULL */
    const char *detail; /* a clause with the kinds and numbers */
} FishReason;

typedef struct {
    int64_t boxes, ordered;
    FishReason why_not;
} FishOutcome;

/* How the order's own limits rule each other out, or NULL. */
const char *fish_contradiction(const FishProblem *problem, const FishOrder *order);
/* Why the order could not be served even alone. No reason if it could. */
FishReason fish_obstacle(FishReach *reach, int index);
/* One for each order. */
FishOutcome *fish_outcomes(const FishProblem *problem, const FishPlan *plan);

#endif
