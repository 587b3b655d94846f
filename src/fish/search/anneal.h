/* Simulated annealing on the trips. */
#ifndef DMMS_FISH_SEARCH_ANNEAL_H
#define DMMS_FISH_SEARCH_ANNEAL_H

#include "fish/search/goal.h"

#define FISH_NO_ANNEALING (-1)

/* It fills in the front around the goal too. */
void fish_anneal(const FishTask *task, int effort);
/* `heat` is a share of what an average order scores. */
void fish_anneal_from(const FishTask *task, const FishPoint *start, int effort, double heat);

#endif
