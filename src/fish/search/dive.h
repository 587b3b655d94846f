/* From the linear relaxation to a plan: large orders are rounded first, and small ones fill in. */
#ifndef DMMS_FISH_SEARCH_DIVE_H
#define DMMS_FISH_SEARCH_DIVE_H

#include "fish/search/goal.h"

/* Anneals with the effort `annealing` while the first relaxation is solved. */
void fish_dive(const FishTask *task, int annealing);

#endif
