/* The two questions: one plan for an ε, and the front. Each plan has passed fish_check. */
#ifndef DMMS_FISH_FRONT_SOLVE_H
#define DMMS_FISH_FRONT_SOLVE_H

#include "fish/plan.h"

typedef struct {
    double time_limit, gap;
} FishLimits;

typedef struct {
    double volume, priority;
    double bound; /* on the volume of any plan with the priority asked for */
    bool optimal;
    int64_t boxes;
    int served;
} FishScore;

typedef struct {
    FishPlan plan;
    FishScore score;
} FishAllocation;

typedef struct {
    FishScore *points; /* by rising priority */
    int count;
    bool complete; /* no plan beats all points by more than the gap */
} FishTradeOff;

FishAllocation fish_allocate(const FishProblem *problem, double eps, FishLimits limits);
/* All points if `most_points` is 0. */
FishTradeOff fish_trade_off(const FishProblem *problem, int most_points, FishLimits limits);

#endif
