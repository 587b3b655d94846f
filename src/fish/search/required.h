/* Serving the required orders where the greedy plans fail to, or naming those that conflict. */
#ifndef DMMS_FISH_SEARCH_REQUIRED_H
#define DMMS_FISH_SEARCH_REQUIRED_H

#include "fish/groups/groups.h"

/* For a group without a plan: finds one, or raises an error that names required orders. */
void fish_serve_required(FishSearch *search, FishGroup *group);
/* Raises such an error for required orders that could not be served even alone. */
void fish_check_required(const FishNetwork *network);

#endif
