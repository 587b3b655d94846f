#include "common/sort.h"

#include <string.h>

#include "common/compare.h"
#include "host/host.h"

typedef struct {
    size_t size;
    SortCompare compare;
    const void *context;
    char *spare;
    size_t moves;
} Sorter;

static inline void move_item(char *to, const char *from, size_t size)
{
    /* A constant size compiles to one move. */
    if (size == sizeof(int))
        memcpy(to, from, sizeof(int));
    else if (size == sizeof(double))
        memcpy(to, from, sizeof(double));
    else
        memcpy(to, from, size);
}

static void merge_sort(Sorter *sorter, char *items, size_t count)
{
    if (count < 2)
        return;
    size_t size = sorter->size, half = count / 2;
    char *right = items + half * size, *end = items + count * size;
    merge_sort(sorter, items, half);
    merge_sort(sorter, right, count - half);
    host_poll_at(++sorter->moves);
    if (sorter->compare(right - size, right, sorter->context) <= 0)
        return;

    char *left = memcpy(sorter->spare, items, half * size), *left_end = left + half * size;
    for (; left < left_end; items += size) {
        bool right_first = right < end && sorter->compare(right, left, sorter->context) < 0;
        move_item(items, right_first ? right : left, size);
        *(right_first ? &right : &left) += size;
        host_poll_at(++sorter->moves);
    }
}

void sort_items(void *items, size_t count, size_t size, SortCompare compare, const void *context)
{
    if (count < 2)
        return;
    Sorter sorter = {size, compare, context, host_alloc_unzeroed(count / 2, size), 0};
    merge_sort(&sorter, items, count);
    host_free(sorter.spare);
}

static int by_value(const void *a, const void *b, const void *context)
{
    (void)context;
    return COMPARE(*(const double *)a, *(const double *)b);
}

void sort_doubles(double *values, size_t count)
{
    sort_items(values, count, sizeof *values, by_value, NULL);
}

static int by_key(const void *a, const void *b, const void *context)
{
    const double *keys = context;
    return COMPARE(keys[*(const int *)a], keys[*(const int *)b]);
}

int *sort_order(const double *keys, int count)
{
    int *order = NEW(int, count);
    for (int i = 0; i < count; i++)
        order[i] = i;
    sort_items(order, count, sizeof *order, by_key, keys);
    return order;
}
