/* The errors for demand that cannot be met, or that no plan was found for. */
#ifndef DMMS_PRODUCTION_IDENTICAL_SHORTFALL_H
#define DMMS_PRODUCTION_IDENTICAL_SHORTFALL_H

#include "production/identical/shop/shop.h"

/* Fails if counting time and changeovers proves that no plan exists. */
void lots_refuse_impossible(const Shop *shop);
/* For a proof by the solver: `time` is missing in `period`, which counts from 1. */
_Noreturn void lots_fail_impossible(const Shop *shop, int period, double time);
/* Names the first shortage of `attempt`, the best plan found. */
_Noreturn void lots_fail_unmet(const Plant *plant, const Schedule *attempt, bool proven,
                               const char *advice);

#endif
