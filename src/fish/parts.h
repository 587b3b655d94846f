/* Parts of a plan that are worth solving again, and putting a solved part back. */
#ifndef DMMS_FISH_PARTS_H
#define DMMS_FISH_PARTS_H

#include "fish/model.h"

typedef struct FishParts FishParts;

FishParts *fish_parts_new(const FishNetwork *network, FishGroup *group);
void fish_parts_free(FishParts *parts);
/*
 * Some orders that compete for the same fish may take any trip. Those around them keep their trips
 * but not their boxes, and the rest keep both.
 */
FishPart fish_parts_draw(FishParts *parts, const FishPoint *plan);
/* `current`, with the changes that lead from `base` to `changed`. It may overdraw a batch. */
FishPoint fish_parts_graft(const FishNetwork *network, const FishPoint *base,
                           const FishPoint *changed, const FishPoint *current);

#endif
