/* What the backend asks a solver process about a plant, and the reports that come back. */
#ifndef DMMS_PRODUCTION_BOUND_TASK_H
#define DMMS_PRODUCTION_BOUND_TASK_H

#include "milp/protocol.h"
#include "production/plan.h"

typedef struct {
    const Plant *plant;
    double deadline, gap, effort;
    double known;  /* a plan's cost, or INFINITY */
    bool cautious; /* CBC has failed on it before */
} Task;

/* Each rise of the bound is reported, so that a deadline loses little. Rows follow the last. */
typedef struct {
    int32_t magic, is_last, impossible, cut_short, has_plan, row_count;
    double bound;
} Report;

/* How a method in the solver process has them sent. */
typedef struct {
    void (*hear)(void *context, double bound);
    void *context;
} Listener;

size_t task_size(const Task *task);
Request *task_pack(const Task *task, size_t *size);
/* Of what follows that Request. The plant lies within it, and has no names or dates. */
Task task_unpack(void *parcel);

#endif
