#include "lots/exact.h"

#include "common/compare.h"
#include "lots/anneal.h"
#include "lots/model.h"
#include "lots/polish.h"

/* Costs are scaled so that the plan in hand has this one, which suits CBC's tolerances. */
#define MODEL_COST 1e5
/* The annealing has found better plans than CBC's heuristics would. */
#define PROOF_SETTINGS "heuristicsOnOff=off"
/* In mean periods. Less is within CBC's tolerances. */
#define LEAST_SHORTAGE 1e-7

static bool solver_is_ready(void *job)
{
    return milp_ready(job);
}

/* Where a second core is allowed, the annealing goes on while CBC works. */
static void anneal_meanwhile(const Shop *shop, MilpJob *job, double deadline, Random *random,
                             Pattern *pattern)
{
    AnnealOptions options = {2, deadline, -INFINITY, solver_is_ready, job};
    for (; milp_max_jobs() > 1 && !milp_ready(job); options.effort *= 2)
        lots_anneal(shop, &options, random, pattern);
}

static void take_solution(const LotsModel *model, const double *values, Pattern *best)
{
    const Shop *shop = model->shop;
    Pattern *found = lots_pattern_new(shop);
    Pricing *pricing = lots_pricing_new(shop);
    lots_model_read(model, values, found);
    /* CBC's times are only nearly right. */
    if (shop->whole_units)
        lots_pattern_price(shop, pricing, found);
    else
        lots_polish_times(shop, pricing, found);
    lots_pattern_keep_better(shop, best, found);
}

bool lots_solve_exactly(const Shop *shop, double gap, double deadline, Random *random,
                        Pattern *best, Bound *bound)
{
    bool has_plan = best->shortage == 0;
    double cost_unit =
        best->cost > shop->fixed_cost ? (best->cost - shop->fixed_cost) / MODEL_COST : 1;
    LotsModel *model = lots_model_of_cost(shop, cost_unit);
    /* As a cutoff, the plan in hand prunes as much as a MIP start would. */
    double cutoff = has_plan ? best->cost * (1 - gap) : INFINITY;
    MilpJob *job =
        milp_start(model->milp,
                   &(MilpOptions){.deadline = deadline,
                                  .gap = gap,
                                  .has_cutoff = has_plan,
                                  .cutoff = has_plan ? (cutoff - shop->fixed_cost) / cost_unit : 0,
                                  .settings = has_plan ? PROOF_SETTINGS : NULL});
    Pattern *annealed = lots_pattern_new(shop);
    lots_pattern_copy(shop, annealed, best);
    anneal_meanwhile(shop, job, deadline, random, annealed);
    MilpResult result = milp_finish(job);

    if (result.values)
        take_solution(model, result.values, best);
    /* How far the annealing got depends on the clock, so it counts only once the clock does. */
    if (result.timed_out) {
        lots_pattern_keep_better(shop, best, annealed);
        bound->cut_short = true;
    }
    if (result.status == MILP_INFEASIBLE && !has_plan)
        return false;
    double proven =
        result.status == MILP_INFEASIBLE ? cutoff : shop->fixed_cost + result.bound * cost_unit;
    bound->value = max_double(bound->value, min_double(proven, cutoff));
    return true;
}

bool lots_find_shortage(const Shop *shop, double deadline, int *period, double *time)
{
    for (int low = 1, high = shop->period_count; low <= high;) {
        *period = (low + high) / 2;
        HostScope *scope = host_scope_begin();
        MilpResult result = milp_solve(lots_model_of_shortage(shop, *period)->milp,
                                       &(MilpOptions){.deadline = deadline});
        host_scope_end(scope);
        *time = result.objective * shop->mean_capacity;
        if (result.status == MILP_INFEASIBLE)
            high = *period - 1;
        else if (result.objective <= LEAST_SHORTAGE)
            low = *period + 1;
        else
            return result.status == MILP_OPTIMAL;
    }
    return false;
}
