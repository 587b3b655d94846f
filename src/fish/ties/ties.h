/* Among plans of equal volume and priority, the one that a packer would send out. */
#ifndef DMMS_FISH_TIES_TIES_H
#define DMMS_FISH_TIES_TIES_H

#include "fish/groups/groups.h"

/* Changes the picks of one of the group's plans, and not its score. Stops at the deadline. */
void fish_settle_ties(FishSearch *search, const FishGroup *group, FishPoint *plan, double deadline);

#endif
