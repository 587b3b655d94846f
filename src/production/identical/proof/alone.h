/* The cheapest plan for one product alone, when it pays for the machines that it uses. */
#ifndef DMMS_PRODUCTION_IDENTICAL_PROOF_ALONE_H
#define DMMS_PRODUCTION_IDENTICAL_PROOF_ALONE_H

#include "common/compare.h"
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

/* What a product pays at the prices for the periods up to one, by the state that it then is in. */
typedef struct {
    double levels_per_time;
    int top, levels;
    float
        *costs; /* by period, machines up to `top`, and level of output, with one level to spare */
} AloneTable;

/* A state out of reach costs `time_price` for the output that it lacks, and at most `most`. */
AloneTable lots_alone_table(Alone *alone, int j, const double *prices, double time_price,
                            double most);

/* `output` is the product's so far, in machine time, and no less than what is due. */
static inline double alone_table_cost(const AloneTable *table, int t, int machines, double output)
{
    double level = min_double(output * table->levels_per_time + 1e-9, table->levels - 1);
    size_t row = (size_t)t * (table->top + 1) + min_int(machines, table->top);
    const float *cost = table->costs + row * (table->levels + 1) + (int)level;
    return cost[0] + (level - (int)level) * (cost[1] - cost[0]);
}

#endif
