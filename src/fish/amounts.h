/* Arithmetic on boxes, volumes and priorities. */
#ifndef DMMS_FISH_AMOUNTS_H
#define DMMS_FISH_AMOUNTS_H

#include "host/host.h"

/* Volumes closer than this, relatively, differ by rounding alone. */
#define FISH_ROUNDING 1e-11
/* No sum holds more grains than this, so that rounding stays below half a grain. */
#define FISH_MAX_GRAINS 1e12

static inline int64_t fish_min(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t fish_max(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* For volumes, which are at least 0, or -INFINITY where there is no plan. */
static inline bool fish_above(double a, double b)
{
    return a > b * (1 + FISH_ROUNDING);
}

/* The greatest number of which all values are whole multiples, or 0 if it is below `finest`. */
double fish_grain(const double *values, int count, double finest);
/* Rounds to a number of significant digits, so that 0.1 + 0.2 shows as 0.3. */
double fish_tidy(double value, int digits);

#endif
