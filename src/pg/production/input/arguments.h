/* The arguments that describe a plant, in either of the two orders that SQL has them in. */
#ifndef DMMS_PG_PRODUCTION_INPUT_ARGUMENTS_H
#define DMMS_PG_PRODUCTION_INPUT_ARGUMENTS_H

#include "pg/call.h"

/* How many there are, from `demand` on. */
#define PAPER_ARGUMENTS 8
#define PLANT_ARGUMENTS 15

typedef struct {
    bool paper; /* of a function that has only the paper's model */
    /* Sources; NULL if not given. */
    const char *demand, *products, *routings, *calendar, *changeovers, *initial_setup, *receipts,
        *previous;
    double machines, capacity, storage; /* NAN if not given */
    bool whole_units, span;
    int max_changeovers;
} PlantArguments;

/* `first` is demand's position. */
PlantArguments production_paper_arguments(const Call *call, int first);
PlantArguments production_plant_arguments(const Call *call, int first);

#endif
