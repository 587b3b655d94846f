/* Sets the best quantities for the order of runs that a search has, by a linear program. */
#ifndef DMMS_PRODUCTION_SEARCH_QUANTITIES_H
#define DMMS_PRODUCTION_SEARCH_QUANTITIES_H

#include "production/search/state/state.h"

/*
 * Prices must be current, and are stale afterwards. Limits that the order cannot keep are broken
 * as little as can be. Returns false, with nothing changed, if the solver gave no answer in time.
 */
bool search_set_quantities(Search *search, double deadline, bool *timed_out);

#endif
