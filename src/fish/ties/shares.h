/* Spare boxes go to the higher priority, and between equals so that their fills are even. */
#ifndef DMMS_FISH_TIES_SHARES_H
#define DMMS_FISH_TIES_SHARES_H

#include "fish/ties/tie.h"

void fish_share_fairly(FishTie *tie);

#endif
