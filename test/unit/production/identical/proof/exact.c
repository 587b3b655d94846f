/* The model, its cuts and the bounds, each alone against brute force. */
#include "production/identical/proof/exact.h"
#include "production/identical/cases.h"
#include "production/identical/proof/model.h"
#include "unit.h"

#define CASES 150
#define CLOSE 1e-5

static Pattern *priced_idle_pattern(const Shop *shop)
{
    Pattern *pattern = lots_pattern_new(shop);
    lots_pattern_price(shop, lots_pricing_new(shop), pattern);
    return pattern;
}

TEST(lots_solver_alone_finds_the_optimum_or_the_first_short_period)
{
    int solvers = standalone_max_solvers, impossible = 0;
    standalone_max_solvers = 1;
    for (int seed = 0; seed < CASES; seed++) {
        const Plant *plant = lots_tiny_case(seed);
        LotsTruth truth = lots_brute_force(plant);
        const Shop *shop = lots_shop_new(plant);
        Pattern *best = priced_idle_pattern(shop);
        Bound bound = {0};
        double deadline = host_now() + 600, time = 0;
        if (lots_solve_exactly(shop, &(ProofOptions){1e-7, deadline}, &(Random){0}, best, &bound)) {
            CHECK_THAT(best->shortage == 0 && fabs(best->cost - truth.cost) < CLOSE &&
                           fabs(bound.value - truth.cost) < 10 * CLOSE,
                       "seed %d: cost %g and bound %g, not %g", seed, best->cost, bound.value,
                       truth.cost);
            continue;
        }
        int period = 0;
        CHECK_THAT(lots_find_shortage(shop, deadline, &period, &time) &&
                       period == truth.first_short_period,
                   "seed %d: short in period %d, not %d", seed, period, truth.first_short_period);
        impossible++;
    }
    standalone_max_solvers = solvers;
    CHECK(impossible > CASES / 20 && impossible < CASES / 2);
}

/* The cost of the relaxation, after at most `rounds` of cuts. */
static double relaxed_cost(const Shop *shop, int rounds)
{
    LotsModel *model = lots_model_of_cost(shop, 1);
    MilpResult result;
    do
        result = milp_solve(model->milp, &(MilpOptions){host_now() + 600, .relax = true});
    while (result.values && rounds-- > 0 && lots_model_tighten(model, result.values) > 0);
    return shop->fixed_cost + result.objective;
}

TEST(lots_cuts_raise_the_bound_but_never_past_the_optimum)
{
    int raised_on[4] = {0};
    for (int seed = CASES; seed < 6 * CASES; seed++) {
        const Plant *plant = lots_tiny_case(seed);
        double optimum = lots_brute_force(plant).cost;
        const Shop *shop = lots_shop_new(plant);
        if (optimum == shop->fixed_cost)
            continue;
        double tightened = relaxed_cost(shop, 100);
        CHECK_THAT(tightened <= optimum + CLOSE, "seed %d: %g > %g", seed, tightened, optimum);
        raised_on[plant->machine_count] += tightened > relaxed_cost(shop, 0) + CLOSE;
    }
    for (int machines = 1; machines <= 3; machines++)
        CHECK_THAT(raised_on[machines] >= 10, "%d machines: %d", machines, raised_on[machines]);
}

/* As after a search that missed the optimum, which takes some machine time to do. */
static double bound_aimed_past(const Shop *shop, double optimum)
{
    return lots_bound(shop, shop->horizon > 0 ? 1.2 * optimum + 1 : optimum, 1, INFINITY).value;
}

TEST(lots_bound_is_below_the_optimum_and_near_it)
{
    double bounds = 0, optima = 0;
    for (int seed = 0; seed < 8 * CASES; seed++) {
        const Plant *plant = lots_tiny_case(seed);
        double optimum = lots_brute_force(plant).cost;
        if (!isfinite(optimum))
            continue;
        double bound = bound_aimed_past(lots_shop_new(plant), optimum);
        CHECK_THAT(bound <= optimum + CLOSE, "seed %d: %g > %g", seed, bound, optimum);
        bounds += bound;
        optima += optimum;
    }
    CHECK_THAT(bounds > 0.8 * optima, "%g of %g", bounds, optima);
}

/* Numbers that share no grain make the bound round its levels, which tiny whole ones never do. */
TEST(lots_bound_holds_on_uneven_numbers)
{
    for (int seed = 0; seed < CASES / 2; seed++) {
        Plant *plant = lots_tiny_case(seed);
        Random random = random_from_seed(seed);
        for (int t = 0; t < plant->period_count; t++) {
            plant->machines->shifts[t].capacity *= 1 + random_unit(&random) / 3;
            for (int j = 0; j < plant->product_count; j++)
                plant->products[j].demand[t] *= 1 - random_unit(&random) / 3;
        }
        const Shop *shop = lots_shop_new(plant);
        LotsModel *model = lots_model_of_cost(shop, 1);
        lots_model_pair_up(model);
        double optimum =
            shop->fixed_cost + milp_solve(model->milp, &(MilpOptions){host_now() + 600}).objective;
        if (!isfinite(optimum))
            continue;
        double bound = bound_aimed_past(shop, optimum);
        CHECK_THAT(bound <= optimum + CLOSE, "seed %d: %g > %g", seed, bound, optimum);
        CHECK_THAT(relaxed_cost(shop, 100) <= optimum + CLOSE, "seed %d: a cut is wrong", seed);
    }
}
