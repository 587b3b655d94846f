/*
 * Lot sizing and scheduling on identical parallel machines: the question and its answer, in the
 * user's units. Products, periods and machines count from 0.
 */
#ifndef DMMS_PRODUCTION_IDENTICAL_PROBLEM_H
#define DMMS_PRODUCTION_IDENTICAL_PROBLEM_H

#include <math.h>

#include "host/host.h"

#define LOTS_MAX_PRODUCTS 10000
#define LOTS_MAX_PERIODS 10000
#define LOTS_MAX_MACHINES 1000
#define LOTS_MAX_PRODUCT_PERIODS 1000000
#define LOTS_MAX_MACHINE_PERIODS 500000
#define LOTS_MAX_CHANGEOVER_PRODUCTS 2000

enum { LOTS_ANY_SETUP = -1, LOTS_NOT_SET_UP = -2 };

typedef struct {
    double cost, time;
} LotsSetup;

typedef struct {
    const char *name;
    double unit_time, holding_cost;
    double backlog_cost; /* INFINITY if its demand is never late */
    double initial_stock, safety_stock;
    LotsSetup setup;
    double *demand; /* by period */
} LotsProduct;

typedef struct {
    int product_count, period_count, machine_count;
    LotsProduct *products;
    double *capacity;       /* of one machine, by period */
    int *dates;             /* each period's first, or NULL */
    int *initial_setup;     /* by machine: a product, LOTS_ANY_SETUP or LOTS_NOT_SET_UP */
    LotsSetup *changeovers; /* [from * product_count + to], or NULL for the products' own */
    bool whole_units;
} LotsProblem;

typedef struct {
    int machine, period, seq, product;
    bool changeover;
    double setup_time, quantity, start_time, end_time, setup_cost;
    /* Of a row that was read back: */
    bool changeover_unsaid;
    double rounding; /* how far a spreadsheet may have moved its quantity */
} LotsRow;

typedef struct {
    LotsRow *rows; /* by machine, period and seq */
    int row_count;
    double cost, bound;
    bool optimal;
} LotsPlan;

/*
 * Refuses sizes past the limits. Products take a unit of time a piece, cost nothing and are never
 * late; machines have no capacity yet and start as the plan likes.
 */
LotsProblem *lots_problem_new(int product_count, int period_count, int machine_count);
/* Makes the changeover matrix, filled with the products' own setups. */
void lots_problem_add_changeovers(LotsProblem *problem);
/* For messages: "period 3", or "period 3 (2026-03-04)". */
const char *lots_period_name(const LotsProblem *problem, int period);

#endif
