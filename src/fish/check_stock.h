/* The checker's rules on stock: no lot runs short, and no plant overflows. */
#ifndef DMMS_FISH_CHECK_STOCK_H
#define DMMS_FISH_CHECK_STOCK_H

#include "fish/verdict.h"

void fish_check_stock(const FishProblem *problem, const FishPlan *plan, FishVerdict *verdict);

#endif
