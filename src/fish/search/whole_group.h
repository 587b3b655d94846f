/* The solver on all orders of a group: bounds, proofs, and plans near the linear relaxation. */
#ifndef DMMS_FISH_SEARCH_WHOLE_GROUP_H
#define DMMS_FISH_SEARCH_WHOLE_GROUP_H

#include "fish/search/goal.h"

/* These three anneal while the solver works, with the effort `annealing`. */
#define FISH_NO_ANNEALING (-1)
/* Returns whether the solver finished. */
bool fish_solve_whole(const FishTask *task, int effort, int annealing);
/* Lowers the ceiling to the linear relaxation. */
void fish_solve_relaxation(const FishTask *task, int annealing);
/* Plans all orders anew on the trips that the relaxation uses, and perhaps the best plan's. */
void fish_solve_core(const FishTask *task, bool with_best_plan, int annealing);

#endif
