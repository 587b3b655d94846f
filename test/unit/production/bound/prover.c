#include "production/bound/prover.h"

#include "production/cases.h"
#include "production/check.h"
#include "unit.h"

#define SEEDS 120
#define NEAR 1e-5

static const Proof *prove(const Plant *plant, double known_cost)
{
    Schedule known = {.cost = known_cost};
    ProverOptions options = {INFINITY, 1e-7, 1, isfinite(known_cost) ? &known : NULL};
    return production_prover_finish(production_prover_start(plant, &options));
}

/* With no plan known, with the best one, and with a worse one. */
TEST(production_prover_matches_brute_force)
{
    for (int seed = 0; seed < SEEDS; seed++) {
        Plant *plant = production_tiny_case(seed, production_some_rules(seed));
        PlantTruth truth = production_brute_force(plant);
        double known = seed % 3 == 0 ? INFINITY : truth.cost + (seed % 3 == 1);
        const Proof *proof = prove(plant, known);
        double best = proof->plan ? proof->plan->cost : known;
        CHECK_THAT(proof->impossible == isinf(best) && !proof->cut_short, "seed %d", seed);
        CHECK_THAT(!proof->plan || production_passes(plant, proof->plan), "seed %d", seed);
        CHECK_THAT(best <= truth.cost + NEAR && (!truth.exact || best >= truth.cost - NEAR),
                   "seed %d: %g, not %g", seed, best, truth.cost);
        CHECK_THAT(proof->impossible || (proof->bound <= best && proof->bound >= best * (1 - NEAR)),
                   "seed %d: a bound of %g for %g", seed, proof->bound, best);
    }
}

TEST(production_quick_bound_holds_and_often_meets_the_optimum)
{
    int met = 0;
    for (int seed = 0; seed < 1000; seed++) {
        Plant *plant = production_tiny_case(seed, production_some_rules(seed));
        double bound = production_quick_bound(plant), best = production_brute_force(plant).cost;
        CHECK_THAT(isfinite(bound) && bound <= best + NEAR, "seed %d: %g for %g", seed, bound,
                   best);
        met += bound > 0 && bound >= best - NEAR;
    }
    CHECK_THAT(met >= 50, "%d", met);
}
