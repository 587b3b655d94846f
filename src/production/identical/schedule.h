/* From a plant of the paper's kind to a checked plan. */
#ifndef DMMS_PRODUCTION_IDENTICAL_SCHEDULE_H
#define DMMS_PRODUCTION_IDENTICAL_SCHEDULE_H

#include "production/plan.h"

typedef struct {
    int runs;      /* of BAPLSP/F */
    double effort; /* of the local search */
    uint64_t seed;
    double time_limit; /* in seconds, from the call's start */
    bool use_solver;
    double gap; /* within which a plan counts as optimal */
} LotsOptions;

#define LOTS_DEFAULT_RUNS 10000

/* Fails if there is no plan, or none was found. */
Schedule lots_schedule(const Plant *plant, const LotsOptions *options);

#endif
