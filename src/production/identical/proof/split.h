/*
 * The ways to fill a changeover's period with whole units of the product before it and the one
 * after. They are the lattice points of a polygon, and a lattice point of n times a lattice polygon
 * is always the sum of n of its own. So its sides let the model count machines, not name them.
 */
#ifndef DMMS_PRODUCTION_IDENTICAL_PROOF_SPLIT_H
#define DMMS_PRODUCTION_IDENTICAL_PROOF_SPLIT_H

#include "production/identical/shop/shop.h"

/* before × units before + after × units after ≤ limit, for one machine. */
typedef struct {
    double before, after, limit;
} SplitSide;

/* A hull has only a few sides for each digit of its size. */
#define SPLIT_MOST_SIDES 64

typedef struct {
    double room; /* the period, less the changeover */
    int from, to;
    SplitSide sides[SPLIT_MOST_SIDES];
    int side_count;
} Split;

/* For very many units it gives one side, which admits a little too much. */
void lots_split_find(const Shop *shop, int from, int to, int period, Split *split);
/* Takes one machine's units out of what `machines` make together. Returns its units before. */
double lots_split_take(const Shop *shop, const Split *split, int machines, double *before,
                       double *after);

#endif
