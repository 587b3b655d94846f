/* The parts of a problem as messages name them. */
#ifndef DMMS_FISH_WORDING_H
#define DMMS_FISH_WORDING_H

#include "fish/problem.h"

const char *fish_boxes_text(int64_t boxes);
const char *fish_kind_text(const FishProblem *problem, FishKind kind);
const char *fish_demand_text(const FishProblem *problem, const FishDemand *demand);
const char *fish_day_text(const FishProblem *problem, int day);
const char *fish_plant_text(const FishProblem *problem, int plant);
/* "a, b", or NULL for an empty set. */
char *fish_set_text(FishSet set, const char *const *names);

#endif
