/* The solver on clusters of competing orders, two at a time: a search in large neighbourhoods. */
#ifndef DMMS_FISH_SEARCH_CLUSTERS_H
#define DMMS_FISH_SEARCH_CLUSTERS_H

#include "fish/search/goal.h"

/* Plans parts of the best plan anew, with the rest fixed. */
void fish_solve_parts(const FishTask *task, int effort);

#endif
