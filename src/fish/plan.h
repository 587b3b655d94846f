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

FishDeparture fish_departure_of(const FishProblem *problem, const FishDelivery *delivery);
/* Adds the departure unless the list has it. The list must have room. */
void fish_add_departure(FishDeparture *departures, int *count, FishDeparture departure);
/* By order, lot, day and route. */
int fish_compare_deliveries(const void *left, const void *right, const void *context);
/* Sorts by order, then lot, and adds up repeated deliveries. */
void fish_plan_sort(FishPlan *plan);

#endif
