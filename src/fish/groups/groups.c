#include "fish/groups/groups.h"

#include <string.h>

#include "common/compare.h"
#include "common/sort.h"
#include "fish/amounts.h"
#include "milp/milp.h"

/* The solver's answers are no more precise than this, relatively. */
#define SOLVER_PRECISION 1e-7
/* Seconds past the time limit for which fronts are still added up in full. */
#define SUMMING_GRACE 0.5
#define MERGED_PLANS 16

static void list_groups(FishSearch *search)
{
    int order_count = search->network->problem->order_count;
    int *group_of = fish_groups(search->network, &search->group_count);
    search->groups = NEW(FishGroup, search->group_count);
    for (int order = 0; order < order_count; order++)
        if (group_of[order] >= 0)
            search->groups[group_of[order]].count++;
    for (int g = 0; g < search->group_count; g++) {
        host_poll();
        search->groups[g] = (FishGroup){.orders = NEW(int, search->groups[g].count)};
    }
    for (int order = 0; order < order_count; order++)
        if (group_of[order] >= 0) {
            FishGroup *group = &search->groups[group_of[order]];
            group->orders[group->count++] = order;
        }
    host_free(group_of);
}

/* No plan serves more than all orders in full, or sells a box for more than its best offer. */
static FishPoint utopia(const FishNetwork *network, const FishGroup *group, double *best_offer)
{
    FishPoint point = {0};
    double of_supply = 0;
    for (int i = 0; i < group->count; i++) {
        const FishChoice *choice = &network->choices[group->orders[i]];
        double most_volume = 0;
        for (int t = choice->first_trip; t < choice->first_trip + choice->trip_count; t++) {
            const FishTrip *trip = &network->trips[t];
            host_poll();
            most_volume = max_double(most_volume, trip->most_volume);
            for (int arc = trip->first_arc; arc < trip->first_arc + trip->arc_count; arc++) {
                int batch = network->arcs[arc].batch;
                double rise = max_double(0, fish_link_of(network, arc)->worth - best_offer[batch]);
                best_offer[batch] += rise;
                of_supply += rise * (double)network->batches[batch].boxes;
            }
        }
        point.priority += choice->priority;
        point.volume += most_volume;
    }
    point.volume = min_double(point.volume, of_supply);
    return point;
}

static void start_group(FishSearch *search, FishGroup *group, double *best_offer)
{
    bool bounded = !fish_search_late(search) &&
                   (fish_solve_pool(search, group) || fish_solve_subsets(search, group));
    if (!bounded)
        fish_front_add(&group->ceiling, utopia(search->network, group, best_offer));
    if (!group->exact)
        fish_greedy(search, group, NULL);
    if (group->plans.count == 0)
        fish_serve_required(search, group);
    group->exact = true;
    for (int i = 0; i < group->ceiling.count; i++) {
        const FishPoint *point = &group->ceiling.points[i];
        group->exact &= !fish_front_lacks(&group->plans, point->priority, point->volume);
    }
    if (group->exact)
        fish_ceiling_close(&group->ceiling, &group->plans);
}

FishSearch *fish_search_new(const FishProblem *problem, double time_limit, double gap,
                            bool volume_first)
{
    FishSearch *search = NEW(FishSearch, 1);
    search->gap = gap;
    search->volume_first = volume_first;
    search->deadline = host_now() + time_limit;
    search->summing.deadline = search->deadline + SUMMING_GRACE;
    search->network = fish_network(problem);
    fish_check_required(search->network);
    search->flow = fish_flow_new(search->network);
    search->batch_marks = NEW(int, search->network->batch_count);
    search->trip_shares = NEW(double, search->network->trip_count);
    fish_front_add(&search->others, (FishPoint){0});
    list_groups(search);
    double *best_offer = NEW(double, search->network->batch_count);
    for (int g = 0; g < search->group_count; g++) {
        host_progress("group %d of %d", g + 1, search->group_count);
        start_group(search, &search->groups[g], best_offer);
    }
    host_free(best_offer);
    return search;
}

bool fish_search_late(FishSearch *search)
{
    host_poll();
    search->timed_out |= host_now() >= search->deadline;
    return search->timed_out;
}

bool fish_search_over(FishSearch *search)
{
    return fish_search_late(search) || milp_given_up();
}

bool fish_search_proves(const FishSearch *search, double volume, double bound)
{
    return bound <= volume * (1 + search->gap + SOLVER_PRECISION);
}

const FishFront **fish_search_fronts(const FishSearch *search, bool ceilings)
{
    const FishFront **fronts = NEW(const FishFront *, search->group_count);
    for (int g = 0; g < search->group_count; g++)
        fronts[g] = ceilings ? &search->groups[g].ceiling : &search->groups[g].plans;
    return fronts;
}

static FishPoint combine(FishSearch *search, const FishFront *const *fronts, int count,
                         int64_t priority)
{
    int *chosen = NEW(int, count);
    fish_front_choose(fronts, count, priority, &search->summing, chosen);
    FishPoint sum = fish_front_join(fronts, count, chosen);
    host_free(chosen);
    return sum;
}

FishPoint fish_search_best(FishSearch *search, int64_t priority)
{
    const FishFront **fronts = fish_search_fronts(search, false);
    FishPoint best = combine(search, fronts, search->group_count, priority);
    host_free(fronts);
    return best;
}

static int compare_exact_first(const void *a, const void *b, const void *context)
{
    (void)context;
    return COMPARE(((const FishGroup *)b)->exact, ((const FishGroup *)a)->exact);
}

static FishGroup merge_from(FishSearch *search, int first, const FishFront *const *plans)
{
    int count = search->group_count - first;
    const FishFront **ceilings = fish_search_fronts(search, true);
    FishGroup merged = {.orders = NEW(int, search->network->problem->order_count),
                        .ceiling = fish_front_sum(ceilings + first, count, true, &search->summing)};
    int64_t low = 0, high = 0;
    for (int g = first; g < search->group_count; g++) {
        const FishGroup *group = &search->groups[g];
        memcpy(merged.orders + merged.count, group->orders, group->count * sizeof(int));
        merged.count += group->count;
        low += group->plans.points[0].priority;
        high += fish_front_reach(&group->plans);
    }
    sort_items(merged.orders, merged.count, sizeof(int), fish_compare_ints, NULL);
    for (int i = 0; i <= MERGED_PLANS; i++)
        fish_front_add(&merged.plans, combine(search, plans + first, count,
                                              low + (high - low) * i / MERGED_PLANS));
    host_free(ceilings);
    return merged;
}

void fish_search_merge(FishSearch *search)
{
    sort_items(search->groups, search->group_count, sizeof(FishGroup), compare_exact_first, NULL);
    int exact = 0;
    while (exact < search->group_count && search->groups[exact].exact)
        exact++;
    if (exact == search->group_count)
        return;
    const FishFront **plans = fish_search_fronts(search, false);
    search->others = fish_front_sum(plans, exact, false, &search->summing);
    if (search->group_count > exact + 1)
        search->groups[exact] = merge_from(search, exact, plans);
    search->group_count = exact + 1;
    host_free(plans);
}

int fish_search_open_groups(const FishSearch *search)
{
    int count = 0;
    for (int g = 0; g < search->group_count; g++)
        count += !search->groups[g].exact;
    return count;
}

int64_t fish_search_blur(const FishSearch *search)
{
    return fish_search_open_groups(search) * (search->network->priority_step - 1);
}
