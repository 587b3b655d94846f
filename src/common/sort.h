/* Sorting that is stable, so results repeat on every libc, and that answers a cancel. */
#ifndef DMMS_COMMON_SORT_H
#define DMMS_COMMON_SORT_H

#include <stddef.h>

typedef int (*SortCompare)(const void *a, const void *b, const void *context);

void sort_items(void *items, size_t count, size_t size, SortCompare compare, const void *context);
void sort_doubles(double *values, size_t count);
/* Returns 0 … count - 1, ordered by rising key. */
int *sort_order(const double *keys, int count);

#endif
