/* The whole front of orders that share one batch, each with one way to deliver. */
#ifndef DMMS_FISH_EXACT_KNAPSACK_H
#define DMMS_FISH_EXACT_KNAPSACK_H

#include "fish/groups/groups.h"

bool fish_is_knapsack(const FishNetwork *network, const FishGroup *group);
/* False if the group is too large. For the most volume alone, plans in hand speed it up. */
bool fish_solve_knapsack(FishSearch *search, FishGroup *group);

#endif
