/* PLSP/F (Kaczmarczyk, 2011): machines are counted, as flows from setup to setup, not named. */
#ifndef DMMS_PRODUCTION_IDENTICAL_PROOF_MODEL_H
#define DMMS_PRODUCTION_IDENTICAL_PROOF_MODEL_H

#include "milp/milp.h"
#include "production/identical/shop/pattern.h"

/* With more changeover variables, CBC would not get past the first relaxation. */
#define LOTS_MAX_MODEL_CHANGEOVERS 60000

/* The variables of the machines that change from one product to another in a period. */
typedef struct {
    int period, from, to;
    int machines;      /* -1 until it is needed */
    int before, after; /* whole units, or else the machines that give that side all their time */
} ModelChangeover;

/* The variables of a product in a period. */
typedef struct {
    int set_up; /* at its end */
    int started, stock;
} ModelCell;

typedef struct {
    const Shop *shop;
    Milp *milp;
    int last_period;
    bool measures_shortage;
    double cost_unit;
    ModelCell **cells; /* by product and period; NULL for a product that is left out */
    ModelChangeover *changeovers;
    int changeover_count;
} LotsModel;

bool lots_model_is_too_large(const Shop *shop);
/* Its objective is the cost, less the shop's fixed cost, in `cost_unit`s. */
LotsModel *lots_model_of_cost(const Shop *shop, double cost_unit);
/* Its objective is the time missing in `period`, in mean periods, if all earlier ones are met. */
LotsModel *lots_model_of_shortage(const Shop *shop, int period);
/* Adds valid inequalities that the relaxation's `values` break, and returns how many. */
int lots_model_tighten(LotsModel *model, const double *values);
/*
 * A new model has whole machines leave and take up each product, but may pair them in fractions.
 * It is half the size that way, and its best solution seldom does. This rules it out, and
 * returns false if that had been done.
 */
bool lots_model_pair_up(LotsModel *model);
/* Turns the flows back into one sequence for each machine. False if they are fractions. */
bool lots_model_read(const LotsModel *model, const double *values, Pattern *pattern);

/* The machine time that one unit of a product's variables stands for. */
static inline double model_time_unit(const Shop *shop, int product)
{
    return shop->whole_units ? shop->products[product].unit_time : shop->mean_capacity;
}

#endif
