/*
 * A product's stock costs, told unit by unit. Its output is stacked in the order of making and cut
 * into layers, within each of which all units cost the same if they are made in the same period.
 */
#ifndef DMMS_PRODUCTION_BOUND_LAYERS_H
#define DMMS_PRODUCTION_BOUND_LAYERS_H

#include <float.h>

#include "production/problem.h"

typedef struct {
    const Product *product;
    int period_count, count;
    double *level;     /* count + 1: where each layer begins. Above the last lies the surplus. */
    double wanted;     /* no unit above this level lowers any cost */
    double noise;      /* amounts up to this are rounding */
    double *unplanned; /* by period: the net stock if nothing is made */
    double *needed;    /* by period: the level that hard rules ask for by then; it never falls */
    double *freshest;  /* by period: the highest level that may be made in it */
} Layers;

Layers production_layers(const Plant *plant, int product);

/* `rent` is by period, for a unit of space in the store, or NULL. */

/* What the stock costs at least. With the costs of all layers it adds up to the true cost. */
double layers_floor(const Layers *layers, const double *rent);
/*
 * What a unit of a layer costs if it is made in each period, and last, if it is never made;
 * INFINITY where a rule forbids that. Layer `count` is the surplus.
 */
void layers_costs(const Layers *layers, int layer, const double *rent, double *costs);

static inline double layer_size(const Layers *layers, int layer)
{
    return layers->level[layer + 1] - layers->level[layer];
}

/* A level inside the layer. */
static inline double layer_middle(const Layers *layers, int layer)
{
    return layer < layers->count ? (layers->level[layer] + layers->level[layer + 1]) / 2
                                 : DBL_MAX / 2;
}

/* Whether the layer, once made, lies in the store at the period's end. */
static inline bool layer_is_held(const Layers *layers, int layer, int period)
{
    return layer_middle(layers, layer) + layers->unplanned[period] > 0;
}

#endif
