#include "cases.h"
#include "dematel/groups.h"
#include "dematel/ranks.h"

TEST(dematel_factors_are_table_4)
{
    static const DematelFactor PRINTED[] = {
        {5.450, -0.287, 0, DEMATEL_EFFECT, DEMATEL_STRONG, 4},
        {3.585, +0.474, 0, DEMATEL_CAUSE, DEMATEL_MEDIUM, 2},
        {2.675, +0.327, 0, DEMATEL_CAUSE, DEMATEL_WEAK, 2},
        {3.044, -0.248, 0, DEMATEL_EFFECT, DEMATEL_WEAK, 3},
        {2.916, +0.981, 0, DEMATEL_CAUSE, DEMATEL_WEAK, 2},
        {3.636, -1.249, 0, DEMATEL_EFFECT, DEMATEL_MEDIUM, 3},
    };
    DematelMatrix matrix = biogas();
    DematelAnalysis analysis = dematel_analyse(&matrix, BY_ROW, NAN);
    CHECK_NEAR(analysis.middle_prominence, 4.063, 1e-3);
    for (int i = 0; i < matrix.size; i++) {
        const DematelFactor *ours = &analysis.factors[i], *printed = &PRINTED[i];
        CHECK_NEAR(ours->prominence, printed->prominence, 1e-3);
        CHECK_NEAR(ours->relation, printed->relation, 1e-3);
        CHECK(ours->nature == printed->nature && ours->connections == printed->connections &&
              ours->quadrant == printed->quadrant);
    }
}

TEST(dematel_zeros_give_zeros)
{
    DematelMatrix matrix = named_matrix(3, (double[9]){0});
    DematelAnalysis analysis = dematel_analyse(&matrix, BY_ROW, NAN);
    for (int i = 0; i < matrix.size; i++) {
        const DematelFactor *factor = &analysis.factors[i];
        CHECK(factor->prominence == 0 && factor->weight == 0 && factor->level == 1);
        CHECK(factor->nature == DEMATEL_NEUTRAL && factor->connections == DEMATEL_WEAK);
        CHECK(!dematel_significant(&analysis, i, 0));
    }
}

TEST(dematel_symmetric_ratings_are_neutral_despite_rounding)
{
    Random random = random_from_seed(6);
    for (int size = 5; size < 140; size += 19) {
        const double *drawn = random_matrix(size, 0.8, &random).ratings;
        double *ratings = NEW(double, (size_t)size *size);
        for (int cell = 0; cell < size * size; cell++)
            ratings[cell] = (drawn[cell] + drawn[cell % size * size + cell / size]) / 7;
        DematelMatrix matrix = named_matrix(size, ratings);
        DematelAnalysis analysis = dematel_analyse(&matrix, BY_ROW, NAN);
        for (int i = 0; i < size; i++)
            CHECK(analysis.factors[i].nature == DEMATEL_NEUTRAL);
    }
}

/* ISM as textbooks have it: peel off the factors whose reachable set lies in their antecedents. */
static int *levels_by_peeling(const DematelMatrix *matrix, double threshold)
{
    int size = matrix->size, *levels = NEW(int, size);
    bool *reaches = NEW(bool, (size_t)size *size);
    for (int cell = 0; cell < size * size; cell++)
        reaches[cell] = matrix->ratings[cell] > threshold;
    close_links(reaches, size);
    for (int level = 1; level <= size; level++)
        for (int i = 0; i < size; i++) {
            bool on_top = levels[i] == 0;
            for (int j = 0; j < size; j++)
                if ((levels[j] == 0 || levels[j] == level) && reaches[i * size + j])
                    on_top &= reaches[j * size + i];
            if (on_top)
                levels[i] = level;
        }
    return levels;
}

TEST(dematel_levels_are_those_of_ism)
{
    Random random = random_from_seed(7);
    for (int trial = 0; trial < 500; trial++) {
        int size = random_between(&random, 1, 25);
        DematelMatrix matrix = random_matrix(size, 4 * random_unit(&random) / size, &random);
        const int *expected = levels_by_peeling(&matrix, 1);
        const int *levels = dematel_groups(matrix.ratings, size, size, 1).level;
        CHECK_THAT(memcmp(levels, expected, size * sizeof *levels) == 0, "trial %d", trial);
    }
}

TEST(dematel_ranks_share_ties)
{
    const int *ranks = dematel_ranks((double[]){0.3, 5, 0.1 + 0.2, 0}, 4);
    CHECK(ranks[0] == 2 && ranks[1] == 1 && ranks[2] == 2 && ranks[3] == 4);
}
