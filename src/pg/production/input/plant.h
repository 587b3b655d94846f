/* Reads a whole plant, for every function that schedules or reports on a schedule. */
#ifndef DMMS_PG_PRODUCTION_INPUT_PLANT_H
#define DMMS_PG_PRODUCTION_INPUT_PLANT_H

#include "pg/production/input/arguments.h"
#include "pg/production/input/plan.h"

typedef enum {
    FOR_STOCK, /* nothing about machines is needed, and the input has none */
    FOR_REPORT,
    FOR_SCHEDULE, /* what must be made needs a routing */
} Purpose;

/* Sets `previous`, unless that is NULL, to the rows of that source: placed, ordered and all there.
 */
Input production_read_plant(const PlantArguments *given, Purpose purpose, StoredPlan *previous);

#endif
