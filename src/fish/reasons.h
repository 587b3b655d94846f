/* What each order gets from a plan, and why it gets nothing, or not all. */
#ifndef DMMS_FISH_REASONS_H
#define DMMS_FISH_REASONS_H

#include "fish/missing.h"
#include "fish/obstacles.h"

typedef struct {
    int64_t boxes, ordered;
    FishReason why_not;       /* if it gets nothing */
    FishMissing missing;      /* likewise */
    const char *short_reason; /* if it gets a part */
} FishOutcome;

/* One for each order. The plan is sorted. */
FishOutcome *fish_outcomes(const FishProblem *problem, const FishPlan *plan);

#endif
