/* The whole front of a small group, from tables over its orders' subsets. */
#ifndef DMMS_FISH_EXACT_SUBSETS_H
#define DMMS_FISH_EXACT_SUBSETS_H

#include "fish/groups/groups.h"

/* False if the group is too large. If sets stay in doubt, it is left with plans and a ceiling. */
bool fish_solve_subsets(FishSearch *search, FishGroup *group);

#endif
