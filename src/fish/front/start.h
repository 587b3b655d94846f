/* The start of every search: reduce, split, and solve what needs no solver. */
#ifndef DMMS_FISH_FRONT_START_H
#define DMMS_FISH_FRONT_START_H

#include "fish/front/solve.h"
#include "fish/groups/groups.h"

/* Gives each group a plan, and its whole front if no solver is needed for that. */
FishSearch *fish_search_new(const FishProblem *problem, FishLimits limits, bool volume_first);

#endif
