/* What an earlier plan means for the next: its past rows have left, and the others are promises. */
#ifndef DMMS_FISH_PREVIOUS_H
#define DMMS_FISH_PREVIOUS_H

#include "fish/plan.h"

/* The problem may lack its order or its lot; they are FISH_BLANK then. */
typedef struct {
    FishDelivery delivery;
    FishKind kind;
    int plant; /* that the fish comes from */
} FishPreviousRow;

/* The week that is still to plan. Its orders and lots are numbered as in `problem`. */
FishProblem *fish_rest_of_week(const FishProblem *problem, const FishPreviousRow *rows, int count);

#endif
