/* The front of the groups that need the search, by the augmented ε-constraint method (section 3.3).
 */
#ifndef DMMS_FISH_FRONT_TRACE_H
#define DMMS_FISH_FRONT_TRACE_H

#include "fish/groups/groups.h"

/* All points if `most_points` is 0. */
void fish_trace(FishSearch *search, int most_points);

/* The i-th of `count` even steps from one priority to another. */
static inline int64_t fish_place_between(int64_t low, int64_t high, int i, int count)
{
    return low + (int64_t)((double)(high - low) * i / count + 0.5);
}

#endif
