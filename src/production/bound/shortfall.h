/* Errors for demand that may not be late: they name the product, the period and the machines. */
#ifndef DMMS_PRODUCTION_BOUND_SHORTFALL_H
#define DMMS_PRODUCTION_BOUND_SHORTFALL_H

#include "production/plan.h"

/* Fails if counting, which is quick, proves that there is no plan. */
void production_refuse_impossible(const Plant *plant);
/*
 * For a search that ended with only `attempt`, which breaks rules. Says "proven" if `impossible`,
 * or if it can prove that itself by the deadline.
 */
_Noreturn void production_fail_unmet(const Plant *plant, const Schedule *attempt, bool impossible,
                                     double deadline);

#endif
