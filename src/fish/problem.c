#include "fish/problem.h"

#include <float.h>
#include <math.h>

#include "common/compare.h"
#include "fish/amounts.h"

int64_t fish_least_boxes(double fill, int64_t total)
{
    return (int64_t)ceil(fill * (double)total * (1 - 4 * DBL_EPSILON));
}

int fish_compare_kinds(const FishKind *a, const FishKind *b)
{
    for (int t = 0; t < FISH_TRAITS; t++)
        if (a->trait[t] != b->trait[t])
            return COMPARE(a->trait[t], b->trait[t]);
    return 0;
}

int fish_compare_ints(const void *a, const void *b, const void *context)
{
    (void)context;
    return COMPARE(*(const int *)a, *(const int *)b);
}

int fish_compare_sets(FishSet a, FishSet b)
{
    for (int i = 0; i < a.count && i < b.count; i++)
        if (a.items[i] != b.items[i])
            return COMPARE(a.items[i], b.items[i]);
    return COMPARE(a.count, b.count);
}

int64_t fish_ordered_boxes(const FishProblem *problem, const FishOrder *order)
{
    int64_t boxes = 0;
    for (int d = 0; d < order->demand_count; d++)
        boxes += problem->demands[order->first_demand + d].most;
    return boxes;
}

double fish_route_weight(const FishProblem *problem, const FishOrder *order, int plant)
{
    if (order->internal_plant != FISH_BLANK)
        return 1;
    return plant == FISH_CENTRE ? problem->dc_weight : problem->direct_weight;
}

int64_t fish_demand_least(const FishProblem *problem, const FishDemand *demand)
{
    int64_t sum = 0;
    for (int i = 0; i < demand->line_count; i++)
        sum += problem->lines[demand->first_line + i].least;
    return fish_max(sum, demand->least);
}

int64_t fish_demand_most(const FishProblem *problem, const FishDemand *demand)
{
    int64_t sum = 0;
    for (int i = 0; i < demand->line_count; i++)
        sum += problem->lines[demand->first_line + i].most;
    return fish_min(sum, demand->most);
}
