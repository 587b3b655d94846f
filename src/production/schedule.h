/* From a plant to a checked plan: search and proof side by side. */
#ifndef DMMS_PRODUCTION_SCHEDULE_H
#define DMMS_PRODUCTION_SCHEDULE_H

#include "production/plan.h"

typedef struct {
    double effort;
    uint64_t seed;
    double time_limit; /* in seconds, for messages */
    double deadline;   /* by host_now() */
    double gap;        /* within which a plan counts as optimal */
    /*
     * The plan to keep to, or NULL. Its rows are in range and in order, without the history. They
     * need not have a routing any longer, nor fit, unless they are firm or frozen.
     */
    const Schedule *previous;
    int frozen;         /* periods */
    double change_cost; /* NAN for a share of a typical changeover's cost */
} ScheduleOptions;

/* Fails if there is no plan, or none was found. The plant has no firm work: `previous` gives it. */
Schedule production_schedule(const Plant *plant, const ScheduleOptions *options);

#endif
