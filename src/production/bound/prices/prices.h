/*
 * A Lagrangian bound, for plants of any size. With prices on hours, setups and the store, each
 * product and each machine is planned alone. Any prices give a bound; good ones balance the plans.
 */
#ifndef DMMS_PRODUCTION_BOUND_PRICES_PRICES_H
#define DMMS_PRODUCTION_BOUND_PRICES_PRICES_H

#include "production/bound/survey.h"

typedef struct Prices Prices;

/* Its steps shrink over the rounds that `work` allows, in numbers read. NULL for too large a plant.
 */
Prices *prices_new(const Survey *survey, double work, double most_rounds);
/* Plays a round, whose bound may be below earlier ones. Returns false once there are no more. */
bool prices_try_next(Prices *prices, double *bound);

#endif
