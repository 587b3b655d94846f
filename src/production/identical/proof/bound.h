/* A lower bound on the cost of any plan. */
#ifndef DMMS_PRODUCTION_IDENTICAL_PROOF_BOUND_H
#define DMMS_PRODUCTION_IDENTICAL_PROOF_BOUND_H

#include "production/identical/shop/shop.h"

typedef struct {
    double value;
    bool cut_short;       /* by the deadline */
    const double *prices; /* that gave it, as in alone.h; only lots_bound sets them, if any */
} Bound;

/* Takes no time, and counts only the changeovers that cannot be avoided. */
double lots_simple_bound(const Shop *shop);
/* `known` is the cost of a plan; it steers the search. The work grows with `effort`. */
Bound lots_bound(const Shop *shop, double known, double effort, double deadline);

#endif
