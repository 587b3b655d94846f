/* Simulated annealing on the trips. */
#ifndef DMMS_FISH_SEARCH_ANNEAL_H
#define DMMS_FISH_SEARCH_ANNEAL_H

#include "fish/search/goal.h"

/* It fills in the front around the goal too. */
void fish_anneal(const FishTask *task, int effort);

#endif
