/* The units in which the search counts priority and volume. */
#ifndef DMMS_FISH_REDUCE_GRAINS_H
#define DMMS_FISH_REDUCE_GRAINS_H

#include "fish/reduce/network.h"

void fish_find_grains(FishNetwork *network);

#endif
