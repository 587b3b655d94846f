/* Exact improvements to a pattern that has been priced. */
#ifndef DMMS_PRODUCTION_IDENTICAL_SHOP_POLISH_H
#define DMMS_PRODUCTION_IDENTICAL_SHOP_POLISH_H

#include "production/identical/shop/pattern.h"

/*
 * Moves every changeover to the best time within its period, and prices the pattern. With whole
 * units the times are rounded, so the result may be worse. Returns the work done, in steps.
 */
int64_t lots_polish_times(const Shop *shop, Pricing *pricing, double deadline, Pattern *pattern);
/* Drops the lots that make nothing, unless they are the cheaper or quicker way to the next. */
void lots_polish_empty_lots(const Shop *shop, Pricing *pricing, Pattern *pattern);

#endif
