/* Checks a plan against the shop's rules. It shares no code with the solvers. */
#ifndef DMMS_PRODUCTION_IDENTICAL_CHECK_H
#define DMMS_PRODUCTION_IDENTICAL_CHECK_H

#include "production/identical/problem.h"

typedef struct {
    const char *rule, *message;
    int machine, period, product; /* -1 where it does not apply */
    double amount;                /* by how much; NAN where it does not apply */
} LotsViolation;

typedef struct {
    LotsViolation *violations;
    int count, room;
    double cost;
    double left_open; /* the backlog at the end of the last period, where that is allowed */
} LotsVerdict;

/*
 * Adds to `verdict`, which starts from {0}. Rows are in range, and ordered by machine, period and
 * seq. Their times and costs are not read, since an edited plan has stale ones.
 */
void lots_check(const LotsProblem *problem, const LotsRow *rows, int row_count,
                LotsVerdict *verdict);
void lots_verdict_add(LotsVerdict *verdict, LotsViolation violation);

#endif
