/* Why an order cannot be served even if it is alone. */
#ifndef DMMS_FISH_OBSTACLES_H
#define DMMS_FISH_OBSTACLES_H

#include "fish/ways.h"

typedef struct {
    const char *reason; /* one of a few fixed phrases, or NULL */
    const char *detail; /* a clause with the kinds and numbers */
} FishReason;

/* How the order's own limits rule each other out, or NULL. */
const char *fish_contradiction(const FishProblem *problem, const FishOrder *order);
/* For such an order, at which `reach` looked last. */
FishReason fish_obstacle(const FishReach *reach, const FishOrder *order);
/* The fish that counts for a line that takes some. */
const char *fish_line_text(const FishProblem *problem, const FishOrder *order, int line);

#endif
