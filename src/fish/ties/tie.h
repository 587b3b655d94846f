/* A plan in the flow whose ties are being settled. All its orders are held to their boxes. */
#ifndef DMMS_FISH_TIES_TIE_H
#define DMMS_FISH_TIES_TIE_H

#include "fish/groups/groups.h"

typedef struct {
    const FishNetwork *network;
    FishFlow *flow;
    const FishGroup *group;
    int *batches, batch_count; /* on which the group can draw */
    int *ranks;                /* by position in the group; 0 for the highest priority */
    double deadline;
    bool late;
} FishTie;

static inline bool fish_tie_late(FishTie *tie)
{
    host_poll();
    tie->late |= host_now() > tie->deadline;
    return tie->late;
}

#endif
