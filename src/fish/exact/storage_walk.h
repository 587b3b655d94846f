/*
 * The most that each set of a small group's orders can get from a plant with scarce storage, if any
 * of its fish suited any order. With one kind of fish, that is what they can get.
 */
#ifndef DMMS_FISH_EXACT_STORAGE_WALK_H
#define DMMS_FISH_EXACT_STORAGE_WALK_H

#include "fish/exact/outlet.h"
#include "fish/reduce/network.h"

/* Lowers the outlet's table, unless that takes too long. `batches` are those that it draws on. */
void fish_bound_by_storage(const FishNetwork *network, FishOutlet *outlet, int order_count,
                           const int *batches, int batch_count);

#endif
