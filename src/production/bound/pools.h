/* Counts the time and changeovers of sets of machines against the work that only they can do. */
#ifndef DMMS_PRODUCTION_BOUND_POOLS_H
#define DMMS_PRODUCTION_BOUND_POOLS_H

#include "production/bound/survey.h"

/* More than the checker lets pass. */
#define COUNT_ROUNDING 2e-7

/* Fails if some set falls short. */
void production_check_pools(const Survey *survey);
/* By machine. */
bool *makers_of(const Survey *survey, int j);

static inline bool exceeds(double need, double have)
{
    return need > have * (1 + COUNT_ROUNDING);
}

static inline bool is_needed(const Layers *layers, int t)
{
    return layers->needed[t] > 2 * layers->noise;
}

static inline bool holds_safety_stock(const Layers *layers)
{
    return isinf(layers->product->safety_cost) && layers->product->safety_stock > 0;
}

#endif
