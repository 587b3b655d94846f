#include <stdlib.h>

#include "cases.h"
#include "dematel/closure.h"

TEST(dematel_total_is_the_papers)
{
    static const double PRINTED[6][6] = {
        {0.4938, 0.3857, 0.2530, 0.3876, 0.3735, 0.6882},
        {0.4854, 0.2135, 0.4449, 0.4584, 0.1213, 0.3067},
        {0.3989, 0.2995, 0.1331, 0.3302, 0.0997, 0.2404},
        {0.4139, 0.1975, 0.1003, 0.1351, 0.1035, 0.4476},
        {0.5788, 0.3308, 0.1585, 0.2056, 0.1447, 0.5305},
        {0.4979, 0.1286, 0.0843, 0.1292, 0.1245, 0.2294},
    };
    DematelMatrix matrix = biogas();
    DematelTotal total = dematel_total(&matrix, BY_ROW);
    CHECK(total.divisor == 12);
    for (int cell = 0; cell < 36; cell++)
        CHECK_NEAR(dematel_total_at(&total, cell / 6, cell % 6), PRINTED[cell / 6][cell % 6], 5e-5);
}

TEST(dematel_divisors)
{
    DematelMatrix matrix = biogas();
    CHECK(dematel_divisor(&matrix, (DematelNormalization){DEMATEL_BY_COLUMN}) == 13);
    CHECK(dematel_divisor(&matrix, (DematelNormalization){DEMATEL_BY_ROW_COLUMN}) == 13);
    CHECK(dematel_divisor(&matrix, BY_DIVISOR(12.5)) == 12.5);
    matrix = named_matrix(3, (double[]){0, 2, 3, 0, 0, 0, 0, 0, 0});
    CHECK(dematel_divisor(&matrix, (DematelNormalization){DEMATEL_BY_COLUMN}) == 3);
    CHECK(dematel_divisor(&matrix, (DematelNormalization){DEMATEL_BY_ROW_COLUMN}) == 5);
}

static void check_fixed_point(const DematelMatrix *matrix, DematelKernel kernel)
{
    int size = matrix->size;
    double divisor = 1.01 * dematel_divisor(matrix, BY_ROW);
    size_t stride = 0;
    double *total = dematel_new_square(size, &stride);
    for (int cell = 0; cell < size * size; cell++)
        total[cell / size * stride + cell % size] = matrix->ratings[cell] / divisor;
    CHECK(dematel_close(total, size, stride, kernel));
    for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++) {
            double sum = matrix->ratings[i * size + j];
            for (int k = 0; k < size; k++)
                sum += matrix->ratings[i * size + k] * total[k * stride + j];
            CHECK_THAT(fabs(total[i * stride + j] - sum / divisor) <= 1e-13 * sum / divisor,
                       "size %d, cell %d, %d", size, i, j);
        }
}

/* T = X + XT, on both sides of every block size, and to the last digits of even a small cell. */
TEST(dematel_every_kernel_finds_the_fixed_point)
{
    static const int SIZES[] = {1, 2, 7, 15, 16, 17, 32, 33, 50, 64, 65, 80, 113, 129, 200};
    DematelKernel kernels[DEMATEL_MAX_KERNELS];
    Random random = random_from_seed(1);
    for (int kernel = dematel_kernels(kernels) - 1; kernel >= 0; kernel--)
        for (int i = 0; i < 2 * LENGTH_OF(SIZES); i++) {
            int size = SIZES[i / 2];
            DematelMatrix matrix = random_matrix(size, i % 2 ? 0.8 : 1.5 / size, &random);
            check_fixed_point(&matrix, kernels[kernel]);
        }
}

TEST(dematel_relabelling_permutes_and_scaling_changes_nothing)
{
    Random random = random_from_seed(2);
    for (int size = 5; size < 100; size += 13) {
        DematelMatrix matrix = random_matrix(size, 0.7, &random);
        int *place = NEW(int, size);
        for (int i = 0; i < size; i++) {
            int other = random_below(&random, i + 1);
            place[i] = place[other];
            place[other] = i;
        }
        double scale = pow(10, random_between(&random, -200, 14)) / 3;
        double *moved = NEW(double, (size_t)size *size);
        for (int cell = 0; cell < size * size; cell++)
            moved[place[cell / size] * size + place[cell % size]] = scale * matrix.ratings[cell];
        DematelMatrix other = named_matrix(size, moved);
        DematelAnalysis a = dematel_analyse(&matrix, BY_ROW, NAN);
        DematelAnalysis b = dematel_analyse(&other, BY_ROW, NAN);
        for (int i = 0; i < size; i++) {
            const DematelFactor *ours = &a.factors[i], *theirs = &b.factors[place[i]];
            CHECK(ours->quadrant == theirs->quadrant && ours->level == theirs->level &&
                  ours->connections == theirs->connections);
            for (int j = 0; j < size; j++)
                CHECK_NEAR(dematel_total_at(&a.total, i, j),
                           dematel_total_at(&b.total, place[i], place[j]), 1e-12);
        }
    }
}

static void total_by_row(void *matrix)
{
    dematel_total(matrix, BY_ROW);
}

/* Where every row of X sums to s, every row of T sums to s / (1 - s). */
TEST(dematel_equal_ratings_diverge_and_the_hint_is_a_way_out)
{
    for (int size = 2; size < 150; size += 1 + size / 8) {
        double *ratings = NEW(double, (size_t)size *size);
        for (int cell = 0; cell < size * size; cell++)
            ratings[cell] = cell / size == cell % size ? 0 : 0.1;
        DematelMatrix matrix = named_matrix(size, ratings);
        StandaloneCall call = {0};
        CHECK(!standalone_call(&call, total_by_row, &matrix) && call.kind == ERR_INFEASIBLE);
        double divisor = strtod(strstr(call.message, "=> '") + strlen("=> '"), NULL);
        DematelTotal total = dematel_total(&matrix, BY_DIVISOR(divisor));
        double each = 0.1 * (size - 1) / divisor;
        CHECK_NEAR(total.given[0], each / (1 - each), 1e-9);
    }
}

/* Divided by the largest row sum, X diverges exactly if some factor reaches only full rows. */
static bool diverges_by_graph(const DematelMatrix *matrix)
{
    int size = matrix->size;
    double full = dematel_divisor(matrix, BY_ROW), *sums = NEW(double, size);
    bool *reaches = NEW(bool, (size_t)size *size);
    for (int cell = 0; cell < size * size; cell++) {
        sums[cell / size] += matrix->ratings[cell];
        reaches[cell] = matrix->ratings[cell] > 0;
    }
    close_links(reaches, size);
    for (int i = 0; i < size; i++) {
        bool leaks = false;
        for (int j = 0; j < size; j++)
            leaks |= reaches[i * size + j] && sums[j] < full;
        if (!leaks)
            return true;
    }
    return false;
}

TEST(dematel_convergence_agrees_with_the_graph)
{
    Random random = random_from_seed(3);
    int diverged = 0, trials = 2000;
    for (int trial = 0; trial < trials; trial++) {
        int size = random_between(&random, 2, 20);
        double *ratings = NEW(double, (size_t)size *size);
        for (int i = 0; i < size; i++)
            for (int points = 3 - (random_below(&random, size) == 0); points > 0; points--)
                ratings[i * size + (i + random_between(&random, 1, size - 1)) % size]++;
        DematelMatrix matrix = {size, NULL, ratings};
        DematelTotal total;
        bool converges = dematel_try_total(&matrix, dematel_divisor(&matrix, BY_ROW), &total);
        CHECK_THAT(converges != diverges_by_graph(&matrix), "trial %d", trial);
        diverged += !converges;
    }
    CHECK(diverged > trials / 10 && diverged < trials * 9 / 10);
}

TEST(dematel_error_names_only_the_closed_set)
{
    DematelMatrix matrix =
        named_matrix(4, (double[]){0, 1, 1, 0, 0, 0, 0, 3, 1, 0, 0, 0, 0, 3, 0, 0});
    CHECK_FAILS(total_by_row, &matrix, ERR_INFEASIBLE, "for factors \"f2\", \"f4\"");
}

TEST(dematel_slow_convergence_is_not_refused)
{
    double back = 1 - 0x1p-24;
    DematelMatrix matrix = named_matrix(2, (double[]){0, 1, back, 0});
    DematelTotal total = dematel_total(&matrix, BY_ROW);
    CHECK_NEAR(dematel_total_at(&total, 0, 1), 0x1p24, 1e-6);
}

static void total_by_tiny_divisor(void *matrix)
{
    dematel_total(matrix, BY_DIVISOR(1e-300));
}

TEST(dematel_overflow_is_an_error)
{
    DematelMatrix chain = named_matrix(3, (double[]){0, 1, 0, 0, 0, 1, 0, 0, 0});
    CHECK_FAILS(total_by_tiny_divisor, &chain, ERR_OUT_OF_RANGE, "too large");
}

static void analyse(void *matrix)
{
    dematel_analyse(matrix, BY_ROW, NAN);
}

TEST(dematel_analysis_survives_faults)
{
    Random random = random_from_seed(4);
    DematelMatrix matrix = random_matrix(70, 0.5, &random);
    CHECK_SURVIVES_FAULTS(analyse, &matrix);
}

TEST(dematel_memory_is_one_matrix_more)
{
    Random random = random_from_seed(5);
    DematelMatrix matrix = random_matrix(400, 0.5, &random);
    StandaloneCall call = {0}, idle = {0};
    CHECK(standalone_call(&idle, analyse, &(DematelMatrix){0}));
    CHECK(standalone_call(&call, analyse, &matrix));
    CHECK(call.peak_bytes - idle.peak_bytes < 1.3 * 400 * 400 * sizeof(double));
}
