/* Other trips of the same volume that share better, use older fish, or leave sooner. */
#ifndef DMMS_FISH_TIES_REROUTE_H
#define DMMS_FISH_TIES_REROUTE_H

#include "fish/ties/tie.h"

/* Returns whether it changed the plan. */
bool fish_reroute(FishTie *tie);

#endif
