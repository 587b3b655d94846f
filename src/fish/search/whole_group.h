/* The solver on all orders of a group: bounds, proofs, and plans near the linear relaxation. */
#ifndef DMMS_FISH_SEARCH_WHOLE_GROUP_H
#define DMMS_FISH_SEARCH_WHOLE_GROUP_H

#include "fish/search/anneal.h"

/* Both anneal while the solver works, with the effort `annealing`. */
/* Returns whether the solver finished. */
bool fish_solve_whole(const FishTask *task, int effort, int annealing);
/* Plans all orders anew on the trips that the relaxation or the best plan uses. */
void fish_solve_core(const FishTask *task, int annealing);

#endif
