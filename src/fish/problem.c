#include "fish/problem.h"

#include <float.h>
#include <math.h>

#include "common/compare.h"

int64_t fish_least_boxes(double fill, int64_t total)
{
    return (int64_t)ceil(fill * (double)total * (1 - 4 * DBL_EPSILON));
}

int fish_compare_kinds(const FishKind *a, const FishKind *b)
{
    for (int t = 0; t < FISH_TRAITS; t++)
        if (a->trait[t] != b->trait[t])
            return COMPARE(a->trait[t], b->trait[t]);
    return 0;
}

int fish_compare_ints(const void *a, const void *b, const void *context)
{
    (void)context;
    return COMPARE(*(const int *)a, *(const int *)b);
}

int fish_compare_sets(FishSet a, FishSet b)
{
    for (int i = 0; i < a.count && i < b.count; i++)
        if (a.items[i] != b.items[i])
            return COMPARE(a.items[i], b.items[i]);
    return COMPARE(a.count, b.count);
}
