/* Formulas (2) to (4): normalization, the total influence, and the proof that it exists. */
#include <math.h>

#include "common/compare.h"
#include "dematel/closure.h"
#include "dematel/dematel.h"
#include "dematel/groups.h"
#include "text/buffer.h"

/* How far below 1 the spectral radius must be. Rounding in the proof stays below 1e-12. */
#define CONVERGENCE_MARGIN 1e-10
/* Leaves room to add up and to square the totals. */
#define LARGEST_TOTAL 1e150

/* Four running sums, so that an addition need not wait for the one before. */
static double dot(const double *a, const double *b, int count)
{
    double sums[4] = {0};
    int at = 0;
    for (; at + 4 <= count; at += 4) {
        sums[0] += a[at] * b[at];
        sums[1] += a[at + 1] * b[at + 1];
        sums[2] += a[at + 2] * b[at + 2];
        sums[3] += a[at + 3] * b[at + 3];
    }
    for (; at < count; at++)
        sums[0] += a[at] * b[at];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

static double *times_vector(const double *cells, int size, size_t stride, const double *vector)
{
    double *product = NEW(double, size);
    for (int i = 0; i < size; i++) {
        product[i] = dot(cells + i * stride, vector, size);
        host_poll();
    }
    return product;
}

static double *row_sums(const double *cells, int size, size_t stride)
{
    double *ones = NEW(double, size);
    for (int i = 0; i < size; i++)
        ones[i] = 1;
    return times_vector(cells, size, stride, ones);
}

static double *column_sums(const double *cells, int size, size_t stride)
{
    double *sums = NEW(double, size);
    for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++)
            sums[j] += cells[i * stride + j];
        host_poll();
    }
    return sums;
}

static double largest_of(const double *values, int count)
{
    double largest = 0;
    for (int i = 0; i < count; i++)
        largest = max_double(largest, values[i]);
    return largest;
}

double dematel_divisor(const DematelMatrix *matrix, DematelNormalization normalization)
{
    if (normalization.by == DEMATEL_BY_DIVISOR)
        return normalization.divisor;
    int size = matrix->size;
    double divisor = 0;
    if (normalization.by != DEMATEL_BY_COLUMN)
        divisor = largest_of(row_sums(matrix->ratings, size, size), size);
    if (normalization.by != DEMATEL_BY_ROW)
        divisor = max_double(divisor, largest_of(column_sums(matrix->ratings, size, size), size));
    return divisor > 0 ? divisor : 1;
}

static void normalize(const DematelMatrix *matrix, DematelTotal *total)
{
    for (int i = 0; i < matrix->size; i++) {
        const double *ratings = matrix->ratings + (size_t)i * matrix->size;
        double *row = total->cells + i * total->stride;
        double divisor = total->divisor;
        for (int j = 0; j < matrix->size; j++)
            row[j] = ratings[j] / divisor;
        host_poll();
    }
}

/*
 * Condition (3). If Xv <= rv for some positive v, X's spectral radius is at most r (Collatz and
 * Wielandt). That holds however v was found, so rounding in T cannot fake the proof. With
 * v = (I + T)²·1, 1 / (1 - r) is about the mean length of a chain of influence, so the proof fails
 * only where the series diverges or all but does.
 */
static bool proves_convergence(const DematelMatrix *matrix, const DematelTotal *total)
{
    int size = matrix->size;
    double *once = NEW(double, size);
    for (int i = 0; i < size; i++)
        once[i] = 1 + total->given[i];
    double *twice = times_vector(total->cells, size, total->stride, once);
    for (int i = 0; i < size; i++)
        twice[i] += once[i];
    const double *image = times_vector(matrix->ratings, size, size, twice);
    for (int i = 0; i < size; i++)
        if (!(twice[i] <= LARGEST_TOTAL &&
              image[i] / total->divisor <= (1 - CONVERGENCE_MARGIN) * twice[i]))
            return false;
    return true;
}

bool dematel_try_total(const DematelMatrix *matrix, double divisor, DematelTotal *total)
{
    int size = matrix->size;
    DematelKernel kernels[DEMATEL_MAX_KERNELS];
    dematel_kernels(kernels);
    *total = (DematelTotal){.size = size, .divisor = divisor};
    total->cells = dematel_new_square(size, &total->stride);
    normalize(matrix, total);
    if (!dematel_close(total->cells, size, total->stride, kernels[0]))
        return false;
    total->given = row_sums(total->cells, size, total->stride);
    total->received = column_sums(total->cells, size, total->stride);
    return proves_convergence(matrix, total);
}

static DematelMatrix matrix_of_group(const DematelMatrix *matrix, const int *group_of, int group)
{
    int *members = NEW(int, matrix->size);
    int size = 0;
    for (int i = 0; i < matrix->size; i++)
        if (group_of[i] == group)
            members[size++] = i;
    double *ratings = NEW(double, (size_t)size *size);
    for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++)
            ratings[i * size + j] = matrix->ratings[members[i] * matrix->size + members[j]];
        host_poll();
    }
    return (DematelMatrix){.size = size, .ratings = ratings};
}

/* The series diverges exactly if it does within some group of factors that feed each other. */
static const char **diverging_factors(const DematelMatrix *matrix, double divisor, int *count)
{
    DematelGroups groups = dematel_groups(matrix->ratings, matrix->size, matrix->size, 0);
    bool *diverges = NEW(bool, groups.count);
    for (int group = 0; group < groups.count; group++) {
        HostScope *scope = host_scope_begin();
        DematelMatrix part = matrix_of_group(matrix, groups.group, group);
        DematelTotal unused;
        diverges[group] = groups.count == 1 || !dematel_try_total(&part, divisor, &unused);
        host_scope_end(scope);
    }
    const char **names = NEW(const char *, matrix->size);
    *count = 0;
    for (int i = 0; i < matrix->size; i++)
        if (diverges[groups.group[i]])
            names[(*count)++] = matrix->names[i];
    return names;
}

/* Any divisor above the largest row sum works. This one is about 5% above, and has two digits. */
static const char *divisor_hint(const DematelMatrix *matrix)
{
    double row_sum = dematel_divisor(matrix, (DematelNormalization){.by = DEMATEL_BY_ROW});
    double wanted = max_double(1.05 * row_sum, 1e-300);
    double unit = pow(10, floor(log10(wanted)) - 1);
    return host_format("Divide by more than the largest row sum, %g: for example, "
                       "normalization => '%g'.",
                       row_sum, ceil(wanted / unit - 1e-9) * unit);
}

static _Noreturn void refuse(const DematelMatrix *matrix, double divisor)
{
    int count;
    const char **names = diverging_factors(matrix, divisor, &count);
    if (count == 0)
        host_fail(ERR_OUT_OF_RANGE, divisor_hint(matrix),
                  "total influence is too large to compute with a divisor of %g", divisor);
    host_fail_detail(ERR_INFEASIBLE,
                     host_format("With the ratings divided by %g, influence circulates among "
                                 "these factors without fading.",
                                 divisor),
                     divisor_hint(matrix), "total influence does not converge for factors %s",
                     quoted_list(names, count));
}

DematelTotal dematel_total(const DematelMatrix *matrix, DematelNormalization normalization)
{
    double divisor = dematel_divisor(matrix, normalization);
    DematelTotal total;
    if (!dematel_try_total(matrix, divisor, &total))
        refuse(matrix, divisor);
    return total;
}

double dematel_threshold(const DematelTotal *total, double threshold)
{
    if (!isnan(threshold))
        return threshold;
    double mean = 0;
    for (int i = 0; i < total->size; i++)
        mean += total->given[i] / ((double)total->size * total->size);
    return mean;
}
