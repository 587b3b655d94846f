/* A plan: which boxes go to which order, by which route, on which day. */
#ifndef DMMS_FISH_PLAN_H
#define DMMS_FISH_PLAN_H

#include "fish/problem.h"

typedef enum { FISH_DIRECT, FISH_DC, FISH_INTERNAL, FISH_ROUTES } FishRoute;
extern const char *const FISH_ROUTE_NAMES[FISH_ROUTES];

typedef struct {
    int order, lot, day;
    FishRoute route;
    int64_t boxes; /* above 0 */
} FishDelivery;

typedef struct {
    FishDelivery *deliveries;
    int count;
} FishPlan;

/* Sorts by order, then lot, and adds up repeated deliveries. */
void fish_plan_sort(FishPlan *plan);

#endif
