/* Groups of orders that can be planned apart: union-find over batches and nights. */
#ifndef DMMS_FISH_GROUPS_SPLIT_H
#define DMMS_FISH_GROUPS_SPLIT_H

#include "fish/reduce/network.h"

/* Numbers the groups; -1 for an order with no trip. */
int *fish_groups(const FishNetwork *network, int *count);

#endif
