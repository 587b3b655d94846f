/* Comparing results so that rounding breaks no tie. */
#ifndef DMMS_DEMATEL_TIES_H
#define DMMS_DEMATEL_TIES_H

#include <stdbool.h>

/* Results this close, relative to their size, differ only by rounding and count as equal. */
#define DEMATEL_TIE 1e-12

static inline bool dematel_exceeds(double value, double threshold)
{
    return value > threshold * (1 + DEMATEL_TIE);
}

#endif
