#include "fish/reduce/grains.h"

#include <float.h>
#include <math.h>

#include "common/compare.h"
#include "fish/amounts.h"

/* A step this much smaller than the coefficients is lost in the solver's tolerances. */
#define SOLVER_RANGE 20000

/* Whole units make sums of priorities exact, and give ε its step. */
static void scale_priorities(FishNetwork *network)
{
    const FishProblem *problem = network->problem;
    double *priorities = NEW(double, problem->order_count), total = 0;
    for (int i = 0; i < problem->order_count; i++) {
        priorities[i] =
            max_double(problem->orders[i].priority, problem->orders[i].promise.priority);
        total += priorities[i];
    }
    double finest = max_double(total / FISH_MAX_GRAINS, DBL_MIN);
    network->priority_unit = total > 0 ? fish_grain(priorities, problem->order_count, finest) : 1;
    if (network->priority_unit == 0) {
        network->priority_unit = finest;
        network->priority_error = problem->order_count / 2.0 + 1;
    }
    for (int i = 0; i < problem->order_count; i++) {
        int64_t units = llround(priorities[i] / network->priority_unit);
        network->choices[i].priority = problem->orders[i].priority > 0 ? units : 0;
        network->choices[i].promised_priority = problem->orders[i].promise.priority > 0 ? units : 0;
        network->priority_step = fish_max(network->priority_step, 1 + units / SOLVER_RANGE);
    }
    host_free(priorities);
}

static void find_volume_grain(FishNetwork *network)
{
    int count = network->link_count * (network->has_splits ? 2 : 1);
    double *worths = NEW(double, count), best = 0;
    for (int i = 0; i < count; i++) {
        worths[i] = i < network->link_count ? network->links[i].worth
                                            : network->links[i - network->link_count].least_worth;
        best = max_double(best, worths[i]);
    }
    network->top_worth = best > DBL_MIN ? best : 1;
    network->volume_grain = fish_grain(worths, count, network->top_worth / SOLVER_RANGE);
    host_free(worths);
}

void fish_find_grains(FishNetwork *network)
{
    scale_priorities(network);
    find_volume_grain(network);
}
