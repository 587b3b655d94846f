/* The rules that a plan breaks, and what it scores. */
#ifndef DMMS_FISH_VERDICT_H
#define DMMS_FISH_VERDICT_H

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

static inline void fish_report(FishVerdict *verdict, FishViolation violation)
{
    RESERVE(verdict->violations, verdict->capacity, verdict->count + 1);
    verdict->violations[verdict->count++] = violation;
}

#endif
