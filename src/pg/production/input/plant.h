/* Reads the arguments that all lot-sizing functions share. */
#ifndef DMMS_PG_PRODUCTION_INPUT_PLANT_H
#define DMMS_PG_PRODUCTION_INPUT_PLANT_H

#include "pg/call.h"
#include "pg/source/source.h"
#include "production/identical/problem.h"

/* Their positions, counted from `demand`. */
enum {
    LOTS_ARG_DEMAND,
    LOTS_ARG_PRODUCTS,
    LOTS_ARG_MACHINES,
    LOTS_ARG_CAPACITY,
    LOTS_ARG_CALENDAR,
    LOTS_ARG_INITIAL_SETUP,
    LOTS_ARG_CHANGEOVERS,
    LOTS_ARG_WHOLE_UNITS,
    LOTS_SHARED_ARGUMENTS
};

#define LOTS_PERIOD_RANGE UP_TO_LIMIT(1, LOTS_MAX_PERIODS, "periods")

typedef struct {
    LotsProblem *problem; /* NULL if there is no demand */
    Names *products;
} LotsInput;

/* `first` is demand's position. Without `needs_machines`, nothing about machines is required. */
LotsInput lots_read_input(const Call *call, int first, bool needs_machines);

#endif
