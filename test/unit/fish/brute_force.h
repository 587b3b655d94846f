/* Every valid plan of a tiny week, as the checker judges them. */
#ifndef DMMS_TEST_FISH_BRUTE_FORCE_H
#define DMMS_TEST_FISH_BRUTE_FORCE_H

#include "fish/cases.h"

#define TINY_LOTS 5
/* An order takes two deliveries at most. */
#define SERVING_ROWS (2 * TINY_LOTS)

/* One way to serve an order. */
typedef struct {
    FishDelivery deliveries[SERVING_ROWS];
    int count;
} Serving;

typedef struct {
    double volume, priority;
} Worth;

typedef struct {
    Serving **servings; /* by order: those that are valid if it is alone */
    int *serving_counts;
    Worth *front; /* by rising priority; empty if the required orders cannot be served */
    int front_count;
} BruteForce;

/* Fills in the servings alone. */
BruteForce list_all_servings(const FishProblem *problem);
/* Those of one order. */
BruteForce list_servings_of(const FishProblem *problem, int order);
/* Tries every route, day and number of boxes from each lot, and asks the checker. */
BruteForce brute_force(const FishProblem *problem);
/* Whether the deliveries break no rule, other than by leaving out required orders. */
bool is_possible(const FishProblem *problem, const FishDelivery *deliveries, int count);

/* Calls `visit` with each valid plan, sorted. */
typedef void (*PlanVisitor)(void *context, const FishPlan *plan, Worth worth);
void visit_plans(const FishProblem *problem, const BruteForce *truth, PlanVisitor visit,
                 void *context);
/* A few random weeks have so many that visiting them would take most of a test's time. */
#define MOST_PLANS_VISITED 30000
double most_plans(const FishProblem *problem, const BruteForce *truth);
/* Any valid plan, as a planner might make it, with room for one more serving. */
FishPlan draw_plan(const FishProblem *problem, const BruteForce *truth, int seed);
FishPlan with_serving(FishPlan plan, const Serving *serving);

#endif
