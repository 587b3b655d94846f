/*
 * BAPLSP/F, the randomized backward heuristic of R. Książek, "Heuristic Algorithm for Lot Sizing
 * and Scheduling on Identical Parallel Machines" (2022). Numbers in brackets are its formulas.
 */
#ifndef DMMS_PRODUCTION_IDENTICAL_BAPLSP_H
#define DMMS_PRODUCTION_IDENTICAL_BAPLSP_H

#include "common/random.h"
#include "production/identical/shop/pattern.h"

/*
 * Leaves in `best` the best of `runs` passes, or of those begun by `last_start`: then false. A pass
 * that meets the deadline is finished in haste.
 */
bool lots_baplsp(const Shop *shop, int runs, Random *random, double last_start, double deadline,
                 Pattern *best);

/* The formulas. `open` is a product's unsatisfied demand, by period. */

/* (2): a lot made in `period` covers the earliest demand that it can. */
void lots_baplsp_cover(double *open, int period, int last_period, double amount);
/* (3): what a lot may make in `period`, given the sum of `open` over all later periods. */
double lots_baplsp_reach(const double *open, int period, double later, int window_start);
/* (4), given the sum of `open` from `period` on. */
double lots_baplsp_reserve(const double *open, int period, double from_period, int psi);
/* The condition of (5), which here also asks that something is left to make. */
bool lots_baplsp_qualifies(double from_period, int sigma, double capacity);
/* (5), with a setup cost of 0 for the product that the machine is set up for. */
double lots_baplsp_regret(double reserve, double holding, double setup_cost, double gamma);
/* (6), over a common factor that keeps it finite: turns regrets into weights, and sums them. */
double lots_baplsp_weigh(double *regrets, int count, double epsilon, double delta);

#endif
