/* Examples 1 to 5 of Książek (2022). */
#include "production/identical/baplsp.h"
#include "unit.h"

#define LAST 30
/* The table of Examples 2 to 5. */
#define OPEN_K                                                                                     \
    {                                                                                              \
        [25] = 5, 5, 3, 2, 1, 2                                                                    \
    }

static double sum_from(const double *open, int period)
{
    double sum = 0;
    for (int t = period; t <= LAST; t++)
        sum += open[t];
    return sum;
}

/* As a pass does it: back through the periods, with the lot made in period 28. */
static void check_unsatisfied(double *open, double lot, const double *expected)
{
    for (int t = LAST; t >= 27; t--) {
        if (t == 28)
            lots_baplsp_cover(open, t, LAST, lot);
        CHECK_NEAR(lots_baplsp_reach(open, t, sum_from(open, t + 1), 1), expected[LAST - t], 0);
    }
}

TEST(lots_example_1_unsatisfied_demand)
{
    double k[] = {[27] = 1, 2, 3, 4}, l[] = {[27] = 5, 6, 7, 8};
    check_unsatisfied(k, 4, (double[]){4, 7, 5, 6});
    check_unsatisfied(l, 10, (double[]){8, 15, 11, 16});
    CHECK_NEAR(sum_from(k, 1) + sum_from(l, 1), 22, 0);
}

TEST(lots_example_2_a_lot_covers_the_nearest_demand)
{
    double open[] = OPEN_K, expected[] = {[25] = 5, 0, 0, 1, 1, 2};
    lots_baplsp_cover(open, 26, LAST, 9);
    for (int t = 25; t <= LAST; t++)
        CHECK_NEAR(open[t], expected[t], 0);
}

TEST(lots_example_3_demand_within_the_window)
{
    double open[] = OPEN_K, expected[] = {[25] = 5, 5, 8, 5, 3, 2};
    for (int t = 25; t <= LAST; t++)
        CHECK_NEAR(lots_baplsp_reach(open, t, sum_from(open, t + 1), 29 - 2), expected[t], 0);
}

TEST(lots_example_4_reserve)
{
    double open[] = OPEN_K;
    CHECK_NEAR(lots_baplsp_reserve(open, 29, sum_from(open, 29), 0), 3, 0);
    CHECK_NEAR(lots_baplsp_reserve(open, 29, sum_from(open, 29), 2), 8, 0);
}

TEST(lots_example_5_chances_of_the_draw)
{
    double j[] = {[30] = 1}, k[] = OPEN_K, l[LAST + 1] = {[25] = 2, 7};
    CHECK(lots_baplsp_qualifies(sum_from(j, 27), 2, 1));
    CHECK(lots_baplsp_qualifies(sum_from(k, 27), 2, 1));
    CHECK(!lots_baplsp_qualifies(sum_from(l, 27), 2, 1));
    CHECK(!lots_baplsp_qualifies(sum_from(l, 27), 1, 1));

    double reserve_j = lots_baplsp_reserve(j, 27, sum_from(j, 27), 2);
    double reserve_k = lots_baplsp_reserve(k, 27, sum_from(k, 27), 2);
    CHECK_NEAR(reserve_j, 1, 0);
    CHECK_NEAR(reserve_k, 18, 0);
    CHECK_NEAR(lots_baplsp_reserve(l, 27, sum_from(l, 27), 2), 9, 0);

    double values[] = {lots_baplsp_regret(reserve_j, 2, 10, 0.3),
                       lots_baplsp_regret(reserve_k, 2, 0, 0.3)};
    CHECK_NEAR(values[0], -1.6, 1e-12);
    CHECK_NEAR(values[1], 25.2, 1e-12);
    double sum = lots_baplsp_weigh(values, 2, 1, 2);
    CHECK_NEAR(values[0] / sum, 1 / 773.84, 1e-8);
    CHECK_NEAR(values[1] / sum, 772.84 / 773.84, 1e-8);
}
