#include "production/bound/prover.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "production/bound/task.h"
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

typedef struct {
    Report first, last;
    ScheduleRow row;
} Answer;

static void prove_beside_a_plan_of_100(void *proof)
{
    *(Proof *)proof = *prove(production_tiny_case(1, 0), 100);
}

/* Returns the warnings. */
static int hear(const Answer *answer, Proof *proof)
{
    char path[] = "/tmp/dmms-mock-XXXXXX";
    FILE *script = fdopen(mkstemp(path), "w");
    size_t size = offsetof(Answer, row) + answer->last.row_count * sizeof answer->row;
    fputs("#!/bin/sh\nprintf '", script);
    for (size_t i = 0; i < size; i++)
        fprintf(script, "\\%03o", ((const unsigned char *)answer)[i]);
    fputs("' >&0\nexec cat >/dev/null\n", script);
    fclose(script);
    chmod(path, S_IRWXU);
    StandaloneCall call = {0};
    const char *real_solver = standalone_solver_path;
    standalone_solver_path = path;
    bool ended = standalone_call(&call, prove_beside_a_plan_of_100, proof);
    standalone_solver_path = real_solver;
    unlink(path);
    CHECK(ended);
    return call.warnings;
}

TEST(production_prover_drops_the_bounds_of_a_solver_that_is_caught_out)
{
    const Report first = {PROTOCOL_MAGIC, .bound = 50};
    const Report with_row = {PROTOCOL_MAGIC, true, .has_plan = true, .row_count = 1, .bound = 60};
    const Answer wrong[] = {{first, {PROTOCOL_MAGIC, true, .bound = 101}},
                            {first, {PROTOCOL_MAGIC, true, .impossible = true}},
                            {first, with_row, {.machine = 7}},
                            {first, with_row, {.quantity = 1000}}};
    Proof proof = {0};
    CHECK(hear(&(Answer){first, {PROTOCOL_MAGIC, true, .bound = 60}}, &proof) == 0);
    CHECK(proof.bound == 60);
    for (int i = 0; i < LENGTH_OF(wrong); i++)
        CHECK_THAT(hear(&wrong[i], &proof) == 1 && proof.bound == 0 && !proof.impossible &&
                       !proof.plan,
                   "answer %d", i);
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
