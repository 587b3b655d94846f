/* Serving the required orders where the greedy plans fail to, or naming those that conflict. */
#ifndef DMMS_FISH_SEARCH_REQUIRED_H
#define DMMS_FISH_SEARCH_REQUIRED_H

#include "fish/groups/groups.h"

/* A draft that serves the required orders alone, or an error that names some. */
FishPoint fish_serve_required(FishSearch *search, const FishGroup *group);
/* Raises such an error for required orders that could not be served even alone. */
void fish_check_required(const FishNetwork *network);

#endif
