/* Judges a plan by constraints (3)–(31). It shares no code with the search, on purpose. */
#ifndef DMMS_FISH_CHECK_H
#define DMMS_FISH_CHECK_H

#include "fish/verdict.h"

/* Both plans are sorted. Before today, `plan` must be as `previous`, which may be NULL, has it. */
FishVerdict fish_check(const FishProblem *problem, const FishPlan *plan, const FishPlan *previous);

#endif
