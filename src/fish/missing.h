/* The fewest extra boxes that would serve an order, beside what a plan leaves. */
#ifndef DMMS_FISH_MISSING_H
#define DMMS_FISH_MISSING_H

#include "fish/leftover.h"

#define FISH_NO_HELP (-1)
#define FISH_ANY_PLANT (-2)

typedef struct {
    int64_t boxes;       /* FISH_NO_HELP if the order's own terms rule it out */
    int64_t *by_line;    /* from the order's first */
    FishDeparture where; /* they must arrive */
} FishMissing;

/* `reach` looked at the order last. With several deliveries, fewer boxes may do. */
FishMissing fish_missing(FishLeftover *leftover, const FishReach *reach, const FishOrder *order,
                         bool empty_room);

#endif
