/* Finding boxes for a link by augmenting paths. */
#ifndef DMMS_FISH_FLOW_PATHS_H
#define DMMS_FISH_FLOW_PATHS_H

#include "fish/flow/books.h"

/*
 * Adds up to `wanted` boxes to the link, within its limits, and returns how many are still wanted.
 * `worth` is what the flow's origin compares with.
 */
int64_t fish_flow_raise(FishFlow *flow, int link, int64_t wanted, double worth);

#endif
