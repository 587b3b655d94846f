/* From a problem to a checked plan. */
#ifndef DMMS_PRODUCTION_IDENTICAL_SCHEDULE_H
#define DMMS_PRODUCTION_IDENTICAL_SCHEDULE_H

#include "production/identical/problem.h"

typedef struct {
    int runs;      /* of BAPLSP/F */
    double effort; /* of the local search */
    uint64_t seed;
    double time_limit;
    bool use_solver;
    double gap; /* within which a plan counts as optimal */
} LotsOptions;

#define LOTS_DEFAULT_RUNS 10000

/* Fails if there is no plan, or none was found. */
LotsPlan lots_schedule(const LotsProblem *problem, const LotsOptions *options);

#endif
