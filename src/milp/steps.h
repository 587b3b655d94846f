/*
 * First-order steps towards the optimum of a model's linear relaxation, in this process. They give
 * a bound wherever they end, and go on from there even if rows are added or removed in between.
 */
#ifndef DMMS_MILP_STEPS_H
#define DMMS_MILP_STEPS_H

#include "milp/milp.h"

typedef struct {
    double bound;    /* no point costs less; -INFINITY if the steps have broken down */
    bool infeasible; /* proven */
    double cost;     /* of where they ended, which obeys the rows only roughly */
    double work;     /* the numbers that they read */
} MilpSteps;

/* All variables must have finite bounds. An optimum near MILP_STEPS_COST suits the first steps. */
MilpSteps milp_take_steps(Milp *model, int count);
#define MILP_STEPS_COST 1e5

/* Where the steps ended: a new array with a value for each variable. */
double *milp_step_values(const Milp *model);
bool milp_row_has_price(const Milp *model, int row);

#endif
