/* The cheapest plan for one product alone, when it pays for the machines that it uses. */
#ifndef DMMS_PRODUCTION_IDENTICAL_PROOF_ALONE_H
#define DMMS_PRODUCTION_IDENTICAL_PROOF_ALONE_H

#include "production/identical/shop/shop.h"

typedef struct Alone Alone;

/* As precise as `cells` of work for all products allow. NULL if that is too little. */
Alone *lots_alone_new(const Shop *shop, double cells);
/*
 * Returns a lower bound on product j's cost, and adds what it uses to `used`. In both vectors,
 * [t] is for a machine that is set up for it at the end of period t, from 0, and [T + t] for a mean
 * period's worth of time in period t.
 */
double lots_alone_plan(Alone *alone, int j, const double *prices, double *used);

#endif
