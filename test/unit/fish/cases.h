/* Random weeks, and every valid plan of a tiny one. */
#ifndef DMMS_TEST_FISH_CASES_H
#define DMMS_TEST_FISH_CASES_H

#include "fish/plan.h"

#define TINY_LOTS 5

typedef struct {
    int orders, lots, plants, days;
    int species, sizes;
    int order_boxes, arrival_boxes; /* at most */
    bool storage;                   /* some plants have room for a part of their fish */
    bool several_rows, values, row_values, required;
    bool pool; /* one delivery, and no rule but the amounts */
} WeekShape;

FishProblem *random_week(WeekShape shape, int seed);

/* One way to serve an order. */
typedef struct {
    FishDelivery deliveries[TINY_LOTS];
    int count;
} Serving;

typedef struct {
    double volume, priority;
} Worth;

typedef struct {
    Serving **servings; /* by order: those that are valid if it is alone */
    int *serving_counts;
    Worth *front; /* by rising priority; empty if the required orders cannot be served */
    int front_count;
} BruteForce;

/* Fills in the servings alone. */
BruteForce list_all_servings(const FishProblem *problem);
/* Tries every route, day and number of boxes from each lot, and asks the checker. */
BruteForce brute_force(const FishProblem *problem);
/* Whether the deliveries break no rule, other than by leaving out required orders. */
bool is_possible(const FishProblem *problem, const FishDelivery *deliveries, int count);

#endif
