/* Rounds of growing effort: which method works on a goal when. */
#ifndef DMMS_FISH_SEARCH_ROUNDS_H
#define DMMS_FISH_SEARCH_ROUNDS_H

#include "fish/groups/groups.h"

/*
 * Does work that grows with `effort`, from 0. Returns true if more would not help. A plan in hand
 * must meet the goal's limits.
 */
bool fish_improve(FishSearch *search, FishGroup *group, FishGoal goal, int effort);

#endif
