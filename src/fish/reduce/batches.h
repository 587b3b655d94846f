/* From interchangeable arrivals to one batch, and from a batch's boxes back to lots. */
#ifndef DMMS_FISH_REDUCE_BATCHES_H
#define DMMS_FISH_REDUCE_BATCHES_H

#include "fish/reduce/network.h"

/* Names lots again, the oldest for the earliest leg, and sends each as soon as its fish is there.
 */
FishPlan fish_network_plan(const FishNetwork *network, const FishPick *picks, int count);
/* For fish_network, which starts with a batch for each arrival. */
void fish_merge_batches(FishNetwork *network);

#endif
