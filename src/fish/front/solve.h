/* The three questions: one plan for an ε, the front, and its plans. Each has passed fish_check. */
#ifndef DMMS_FISH_FRONT_SOLVE_H
#define DMMS_FISH_FRONT_SOLVE_H

#include "fish/plan.h"

typedef struct {
    double time_limit; /* from the start of the call */
    double gap;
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

/* Gets each plan in turn, which lasts until it returns. Points count from 1. */
typedef void (*FishPlanTaker)(void *context, int point, const FishAllocation *allocation);

/* Plans hold what is still to leave; their scores include the problem's head start. */
FishAllocation fish_allocate(const FishProblem *problem, double eps, FishLimits limits);
/* All points if `most_points` is 0. */
FishTradeOff fish_trade_off(const FishProblem *problem, int most_points, FishLimits limits);
void fish_plans(const FishProblem *problem, int most_points, FishLimits limits, FishPlanTaker take,
                void *context);

#endif
