#include "common/random.h"
#include "risk/pest.h"
#include "risk/risk.h"
#include "unit.h"

static Risk assess_one(int scale, double probability, double exposure, double control)
{
    Risk risk = {"one", NULL, {NAN, probability, exposure, control}};
    risk_assess(&(RiskRegister){scale, 1, &risk});
    return risk;
}

TEST(risk_responses_are_the_documented_grid)
{
    static const char *const WITHOUT_CONTROL[3][3] = {{"accept", "accept", "transfer"},
                                                      {"accept", "reduce", "transfer"},
                                                      {"accept", "reduce", "avoid"}};
    for (int probability = 1; probability <= 3; probability++) {
        for (int exposure = 1; exposure <= 3; exposure++)
            CHECK_TEXT(risk_response_name(assess_one(3, probability, exposure, 1).response),
                       WITHOUT_CONTROL[probability - 1][exposure - 1]);
        CHECK(assess_one(3, probability, 3, 2).response == RISK_REDUCE);
    }
    CHECK(assess_one(3, 0, 3, 0).response == RISK_ACCEPT);
    CHECK(assess_one(5, 4, 4, 2).response == RISK_AVOID);
}

TEST(risk_control_lowers_but_never_removes_a_risk)
{
    CHECK(assess_one(3, 3, 3, NAN).residual == 9);
    CHECK(assess_one(3, 3, 3, 3).residual == 2.25);
    CHECK(assess_one(5, 4, 3, 2).residual == 8);
}

TEST(risk_ranks_and_worst)
{
    Risk risks[] = {{"a", NULL, {1, 1, 3, 1}},
                    {"b", NULL, {NAN, 3, 3, 3}},
                    {"c", NULL, {2, 2, 2, NAN}},
                    {"d", NULL, {2, 1, 1, 2}}};
    risk_assess(&(RiskRegister){3, 4, risks});
    static const Risk EXPECTED[] = {{"c", .rank = 1, .worst_on = {1, 0, 0, 0}},
                                    {"b", .rank = 2, .worst_on = {0, 1, 1, 0}},
                                    {"a", .rank = 2, .worst_on = {0, 0, 1, 1}},
                                    {"d", .rank = 4, .worst_on = {1, 0, 0, 0}}};
    for (int i = 0; i < 4; i++) {
        CHECK_TEXT(risks[i].name, EXPECTED[i].name);
        CHECK(risks[i].rank == EXPECTED[i].rank);
        CHECK(memcmp(risks[i].worst_on, EXPECTED[i].worst_on, sizeof risks[i].worst_on) == 0);
    }
}

/*
 * a and b feed each other, and b leads to a loss. Each link passes on 1/3, so the cycle multiplies
 * by 9/8: a reaches b with 3/8 and the loss with 1/8, and b reaches both with 3/8.
 */
static void trace_a_cycle(void *unused)
{
    (void)unused;
    Risk risks[] = {{"a", NULL, {NAN, 3, 3, NAN}}, {"b", NULL, {NAN, 1, 2, NAN}}};
    RiskRegister map = {3, 2, risks};
    risk_assess(&map);
    RiskLinks links = {3, (const char *[]){"a", "b", "loss"}, (int[]){0, 1, -1},
                       (double[]){0, 5, 0, 5, 0, 5, 0, 0, 0}};
    int count = 0;
    const RiskConsequence *found = risk_trace(&map, &links, &count);
    CHECK(count == 3);
    CHECK_TEXT(found[0].name, "b");
    CHECK_NEAR(found[0].pressure, 9 * 3 / 8.0, 1e-14);
    CHECK_TEXT(found[1].name, "loss");
    CHECK_NEAR(found[1].pressure, 9 / 8.0 + 2 * 3 / 8.0, 1e-14);
    CHECK(found[1].direct_causes == 1 && found[1].all_causes == 2 && found[1].rank == 2);
    CHECK_TEXT(found[1].main_cause, "a");
    CHECK_NEAR(risks[0].drives, 0.5, 1e-15);
    CHECK_NEAR(risks[0].driven, 3 / 8.0, 1e-15);
}

TEST(risk_chains_follow_cycles)
{
    trace_a_cycle(NULL);
    CHECK_SURVIVES_FAULTS(trace_a_cycle, NULL);
}

TEST(risk_chains_converge_on_any_links)
{
    Random random = random_from_seed(1);
    for (int size = 2; size < 40; size++) {
        double *strengths = NEW(double, (size_t)size *size);
        int *risk_of = NEW(int, size), count = 0;
        for (int i = 0; i < size; i++) {
            risk_of[i] = -1;
            for (int j = 0; j < size; j++)
                strengths[i * size + j] = i == j ? 0 : size % 2 ? 1 : 1e9 * random_unit(&random);
        }
        RiskLinks links = {size, NEW(const char *, size), risk_of, strengths};
        const RiskConsequence *found = risk_trace(&(RiskRegister){3}, &links, &count);
        CHECK(count == size && found[0].all_causes == size - 1 && found[0].pressure == 0);
    }
}

static void assess_pest(void *unused)
{
    (void)unused;
    RiskPestScore scores[] = {{0, 0, 5, 3}, {1, -1, 2, 1}, {0, 1, 1, 1},
                              {2, 0, 4, 0}, {0, 1, 3, 1},  {1, -1, 3, 1}};
    const RiskPestArea *areas = risk_pest_assess(scores, LENGTH_OF(scores), 3);
    CHECK(areas[0].factors == 2 && areas[0].mean == (3 * 5 + 2) / 4.0);
    CHECK(areas[1].factors == 2 && areas[1].mean == 2.5);
    CHECK(areas[2].factors == 1 && isnan(areas[2].mean));
}

TEST(risk_pest_weighs_each_factor_once)
{
    assess_pest(NULL);
    CHECK_SURVIVES_FAULTS(assess_pest, NULL);
}

TEST(risk_pest_bands)
{
    CHECK_TEXT(risk_pest_verdict(1.999), "highly unfavorable");
    CHECK_TEXT(risk_pest_verdict(2.995), "unfavorable");
    CHECK_TEXT(risk_pest_verdict(nextafter(3, 0)), "neutral");
    CHECK_TEXT(risk_pest_verdict(3.5), "favorable");
    CHECK_TEXT(risk_pest_verdict(4.5), "very favorable");
}
