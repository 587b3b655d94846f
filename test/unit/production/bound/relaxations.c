/* The bounds of large plants, tried on tiny ones, whose optima are known. */
#include "common/compare.h"
#include "milp/steps.h"
#include "production/bound/model/cuts.h"
#include "production/bound/prices/prices.h"
#include "production/cases.h"
#include "unit.h"

#define NEAR 1e-5
#define RULE_COUNT 17

/* Both bounds count like machines together, which the dice alone seldom give. */
static void make_twins(Plant *plant, bool same_start)
{
    Machine *first = &plant->machines[0], *second = &plant->machines[1];
    *second = *first;
    if (!same_start && first->makes->count > 0)
        *second = (Machine){first->name, first->makes, first->shifts,
                            first->makes->routings[first->makes->count - 1].product};
    const FirmWork *last = plant->firm_count > 0 ? &plant->firm[plant->firm_count - 1] : NULL;
    if (last && last->machine == 1)
        plant->firm_count--;
}

/* Each rule alone, each left out alone, and then mixtures. */
static Plant *tiny_case(int seed)
{
    unsigned rules = seed < RULE_COUNT       ? 1U << seed
                     : seed < 2 * RULE_COUNT ? ALL_RULES & ~(1U << (seed - RULE_COUNT))
                                             : production_some_rules(seed);
    Plant *plant = production_tiny_case(seed, rules);
    if (plant->machine_count == 2 && seed % 2 == 0)
        make_twins(plant, seed % 4 == 0);
    return plant;
}

TEST(production_prices_never_pass_the_optimum_and_come_near_it)
{
    double bounds = 0, optima = 0;
    for (int seed = 0; seed < 400; seed++) {
        HostScope *scope = host_scope_begin();
        Plant *plant = tiny_case(seed);
        Survey survey = production_survey(plant);
        Prices *prices = prices_new(&survey, INFINITY, 200);
        double optimum = production_brute_force(plant).cost, best = 0;
        for (double bound = 0; prices_try_next(prices, &bound);)
            best = max_double(best, bound);
        CHECK_THAT(best <= optimum + NEAR, "seed %d: %g for %g", seed, best, optimum);
        if (isfinite(optimum)) {
            bounds += best;
            optima += optimum;
        }
        host_scope_end(scope);
    }
    CHECK_THAT(bounds >= 0.7 * optima, "%g for %g", bounds, optima);
}

TEST(production_cheapest_ways_in_never_raise_the_optimum)
{
    int lowered = 0;
    for (int seed = 0; seed < 100; seed++) {
        Plant *plant = production_tiny_case(seed, production_some_rules(seed) | RULE_SEQUENCE);
        double optimum = production_brute_force(plant).cost;
        double relaxed = production_brute_force(plant_with_cheapest_ways_in(plant)).cost;
        CHECK_THAT(relaxed <= optimum, "seed %d: %g for %g", seed, relaxed, optimum);
        lowered += relaxed < optimum;
    }
    CHECK_THAT(lowered >= 10, "%d", lowered);
}

static double bound_after_cuts(Model *model)
{
    double bound = 0;
    for (int round = 0; round < 6; round++) {
        MilpSteps steps = milp_take_steps(model->milp, 300);
        bound = steps.infeasible ? INFINITY : max_double(bound, steps.bound / model->scale);
        const double *values = milp_step_values(model->milp);
        for (int i = 0; i < model->line_count; i++)
            model_cut_line(model, &model->lines[i], values);
        model_cut_store(model, values);
    }
    return bound;
}

/* With all changeovers, and with the hub for all but the cheapest, or for all. */
TEST(production_relaxed_model_never_passes_the_optimum_and_comes_near_it)
{
    double bounds = 0, optima = 0;
    for (int seed = 0; seed < 90; seed++) {
        HostScope *scope = host_scope_begin();
        Plant *plant = tiny_case(seed);
        Survey survey = production_survey(plant);
        double optimum = production_brute_force(plant).cost, ways[] = {1e6, 15, 0};
        Model *model = production_model(&survey, &(ModelSize){0, ways[seed % 3], INFINITY}, 30);
        double stepped = bound_after_cuts(model);
        model_complete(model);
        MilpResult result = milp_solve(
            model->milp, &(MilpOptions){INFINITY, .node_limit = 200, .settings = "preprocess=off"});
        double branched = result.bound / model->scale;
        CHECK_THAT(!result.failure && max_double(stepped, branched) <= optimum + NEAR,
                   "seed %d: %g and %g for %g", seed, stepped, branched, optimum);
        if (isfinite(optimum)) {
            bounds += branched;
            optima += optimum;
        }
        host_scope_end(scope);
    }
    CHECK_THAT(bounds >= 0.8 * optima, "%g for %g", bounds, optima);
}
