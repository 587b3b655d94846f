/* Builds the network: only the trips that could happen and that no other makes pointless. */
#ifndef DMMS_FISH_REDUCE_TRIPS_H
#define DMMS_FISH_REDUCE_TRIPS_H

#include "fish/reduce/network.h"

/* Fails if it has many arcs and is not done by `deadline`. */
FishNetwork *fish_network(const FishProblem *problem, double deadline);

#endif
