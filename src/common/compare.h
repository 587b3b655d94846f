/* Comparisons that every method needs. */
#ifndef DMMS_COMMON_COMPARE_H
#define DMMS_COMMON_COMPARE_H

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

/* Unlike fmin and fmax, these compile to one instruction; they are not for NaN. */
static inline double min_double(double a, double b)
{
    return a < b ? a : b;
}

static inline double max_double(double a, double b)
{
    return a > b ? a : b;
}

#endif
