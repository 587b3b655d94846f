/* The fish and the storage that a plan leaves, and whether one more order fits into them. */
#ifndef DMMS_FISH_LEFTOVER_H
#define DMMS_FISH_LEFTOVER_H

#include "fish/ways.h"

typedef struct FishSpare FishSpare;
/* From worst to best. */
typedef enum { FISH_LACKS_FISH, FISH_LACKS_ROOM, FISH_FITS } FishFit;

FishSpare *fish_spare(const FishProblem *problem, const FishPlan *plan);
/* With no delivery changed. `reach` must have looked at this order last. */
FishFit fish_spare_fit(FishSpare *spare, const FishReach *reach, int order);

#endif
