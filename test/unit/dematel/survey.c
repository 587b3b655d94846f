#include "cases.h"
#include "dematel/fuzzy.h"
#include "dematel/stability.h"

static DematelExpert expert_on_two_factors(double weight, double forth, double back)
{
    const int cells[] = {1, 2};
    const double ratings[] = {forth, back};
    return (DematelExpert){weight, isnan(back) ? 1 : 2, COPY(cells, 2), COPY(ratings, 2)};
}

static DematelSurvey survey_on_two_factors(DematelExpert *experts, int count)
{
    return (DematelSurvey){2, named_matrix(2, NULL).names, count, experts};
}

TEST(dematel_mean_is_over_those_who_rated)
{
    DematelExpert experts[] = {expert_on_two_factors(1, 4, 2), expert_on_two_factors(3, 0, NAN)};
    DematelSurvey survey = survey_on_two_factors(experts, 2);
    const double *mean = dematel_survey_mean(&survey, NULL, NULL).ratings;
    CHECK(mean[0] == 0 && mean[1] == 1 && mean[2] == 2 && mean[3] == 0);
    int first = -1;
    CHECK(dematel_survey_gaps(&survey, &first) == 1 && first == 2);
    mean = dematel_survey_mean(&survey, (int[]){0, 2}, (double[]){0, 9, 9, 0}).ratings;
    CHECK(mean[1] == 0 && mean[2] == 9);
}

TEST(dematel_terms)
{
    static const struct {
        const char *text;
        int step, step_beside_medium;
    } CASES[] = {{"No influence", 0, 0},  {"–", 0, 0},  {"very_low", 1, 0}, {"VL", 1, 0},
                 {"Low influence", 2, 1}, {"HI", 3, 3}, {"Very High", 4, 4}};
    for (int i = 0; i < LENGTH_OF(CASES); i++) {
        DematelTerm term = dematel_parse_term(CASES[i].text);
        CHECK_THAT(term != DEMATEL_TERM_UNKNOWN &&
                       dematel_term_step(term, false) == CASES[i].step &&
                       dematel_term_step(term, true) == CASES[i].step_beside_medium,
                   "%s", CASES[i].text);
    }
    static const char *const UNKNOWN[] = {"", "influence", "highest", "very", "\xC3"};
    for (int i = 0; i < LENGTH_OF(UNKNOWN); i++)
        CHECK_THAT(dematel_parse_term(UNKNOWN[i]) == DEMATEL_TERM_UNKNOWN, "%s", UNKNOWN[i]);
}

static void defuzzify_the_five_terms(void *unused)
{
    (void)unused;
    /* By hand, from the left and right scores 0, 1/5, 2/5, 3/5, 4/5 and those plus 1/5. */
    static const double CRISP[] = {1 / 30.0, 8 / 30.0, 0.5, 22 / 30.0, 29 / 30.0};
    DematelTriangle triangles[6] = {[5] = {1, 2, 4}};
    int cells[6] = {[5] = 1};
    for (int step = 0; step <= DEMATEL_TOP_STEP; step++) {
        triangles[step] = dematel_step_triangle(step);
        cells[step] = 6 * (step + 1);
    }
    DematelExpert expert = {1, 6, cells, NEW(double, 6)};
    dematel_defuzzify(&expert, triangles, 6);
    for (int step = 0; step <= DEMATEL_TOP_STEP; step++)
        CHECK_NEAR(expert.ratings[step], CRISP[step], 1e-15);
    /* Its column has a range of its own, 0 to 4, on which the scores are 2/5 and 2/3. */
    CHECK_NEAR(expert.ratings[5], 4 * (6 / 25.0 + 4 / 9.0) / (3 / 5.0 + 2 / 3.0), 1e-14);
}

TEST(dematel_cfcs_takes_ranges_by_column)
{
    defuzzify_the_five_terms(NULL);
    CHECK_SURVIVES_FAULTS(defuzzify_the_five_terms, NULL);
}

static DematelStability resample(DematelExpert *experts, int count, DematelSampling sampling)
{
    DematelSurvey survey = survey_on_two_factors(experts, count);
    DematelMatrix mean = dematel_survey_mean(&survey, NULL, NULL);
    return dematel_stability(&mean, &survey, &sampling);
}

/* The first factor is a cause if at least two of three draws take its side: 20 times in 27. */
TEST(dematel_resampling_has_the_binomial_share)
{
    DematelExpert experts[] = {expert_on_two_factors(1, 3, 1), expert_on_two_factors(1, 3, 1),
                               expert_on_two_factors(1, 1, 3)};
    DematelStability found = resample(experts, 3, (DematelSampling){BY_DIVISOR(6), 20000});
    CHECK_NEAR(found.factors[0].cause_share, 20 / 27.0, 0.01);
    CHECK_NEAR(found.factors[1].cause_share, 7 / 27.0, 0.01);
    /* Unanimous draws, at least 1 in 27, set the ends: ±(1/2 - 1/6) / (1 - 1/12). */
    CHECK_NEAR(found.factors[0].relation.high, 4 / 11.0, 1e-12);
    CHECK_NEAR(found.factors[0].relation.low, -4 / 11.0, 1e-12);
}

/* 3 becomes 2, 3 or 3, and 2 becomes 1, 2 or 3: the first stays ahead in 5 cases of 9. */
TEST(dematel_one_experts_ratings_move_by_a_step)
{
    DematelExpert expert = expert_on_two_factors(1, 3, 2);
    DematelStability found = resample(&expert, 1, (DematelSampling){BY_DIVISOR(6), 20000});
    CHECK(found.step == 1 && found.samples == 20000);
    CHECK_NEAR(found.factors[0].cause_share, 5 / 9.0, 0.01);
    /* By row, the 3 cases of 9 with equal ratings diverge. */
    found = resample(&expert, 1, (DematelSampling){BY_ROW, 20000});
    CHECK_NEAR(found.samples / 20000.0, 6 / 9.0, 0.01);
}

static void sample_both_ways(void *unused)
{
    (void)unused;
    DematelExpert experts[] = {expert_on_two_factors(1, 3, 1), expert_on_two_factors(2, 4, NAN)};
    resample(experts, 2, (DematelSampling){BY_ROW, 5});
    resample(experts, 1, (DematelSampling){BY_ROW, 5});
}

TEST(dematel_stability_survives_faults)
{
    CHECK_SURVIVES_FAULTS(sample_both_ways, NULL);
}
