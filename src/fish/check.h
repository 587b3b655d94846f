/* Judges a plan by constraints (3)–(31). It shares no code with the search, on purpose. */
#ifndef DMMS_FISH_CHECK_H
#define DMMS_FISH_CHECK_H

#include "fish/plan.h"

typedef struct {
    const char *rule;
    int order, lot, plant; /* FISH_BLANK where the rule is not about one */
    int day;               /* or 0 */
    const char *message;
} FishViolation;

typedef struct {
    FishViolation *violations;
    int count, capacity;
    double volume, priority; /* W1, W2 */
} FishVerdict;

/* The plan is sorted by order. */
FishVerdict fish_check(const FishProblem *problem, const FishPlan *plan);

#endif
