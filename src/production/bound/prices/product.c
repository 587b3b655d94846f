/*
 * One product alone, without limits on its lots. Output is stacked in the order of making, so each
 * place, a pool in a period, makes a run of layers, and pays once for its setup.
 */
#include "production/bound/prices/market.h"

#include "common/compare.h"

typedef struct {
    const Lane *lane;
    const Pool *pool;
    double *setup, *unit; /* by period: their prices */
    double *running;      /* by period: the least cost of the layers so far, the last made there */
} Source;

typedef struct {
    double cost;          /* the least of all layers below it */
    const Source *source; /* of the last of them; NULL if that is never made */
    int period;
} Level;

double *product_costs(const Market *market, int j)
{
    const Layers *layers = &market->survey->layers[j];
    size_t width = layers->period_count + 1;
    double *costs = host_alloc_unzeroed(layers->count * width, sizeof *costs);
    for (int layer = 0; layer < layers->count; layer++) {
        double *row = costs + layer * width, size = layer_size(layers, layer);
        layers_costs(layers, layer, market->store.price, row);
        for (size_t t = 0; t < width; t++)
            row[t] *= size;
    }
    return costs;
}

/* `numbers` has room for three a period. */
static Source open_source(const Lane *lane, const Pool *pool, double *numbers, size_t periods)
{
    Source source = {lane, pool, numbers, numbers + periods, numbers + 2 * periods};
    for (size_t t = 0; t < periods; t++) {
        bool works = shift_hours(&pool->machine->shifts[t]) > 0;
        source.setup[t] = works ? pool->setups[lane->index].price[t] : INFINITY;
        source.unit[t] = lane->routing->unit_cost + pool->hours.price[t] * lane->routing->unit_time;
        source.running[t] = INFINITY;
    }
    return source;
}

static void try_source(const Source *source, const double *costs, int periods, double size,
                       Level *below)
{
    double before = below->cost;
    Level best = below[1];
    for (int t = 0; t < periods; t++) {
        double cost = min_double(source->running[t], before + source->setup[t]) +
                      (costs[t] + size * source->unit[t]);
        source->running[t] = cost;
        if (cost < best.cost)
            best = (Level){cost, source, t};
    }
    below[1] = best;
}

/* The layer at which the run that ends below level `end` begins. */
static int run_begins(const Layers *layers, const double *costs, const Level *levels, int end)
{
    size_t width = layers->period_count + 1;
    int t = levels[end].period, first = end - 1;
    double run = 0, least = INFINITY;
    for (int layer = end - 1; layer >= 0 && run < least; layer--) {
        run += costs[layer * width + t] + layer_size(layers, layer) * levels[end].source->unit[t];
        if (levels[layer].cost + run < least) {
            least = levels[layer].cost + run;
            first = layer;
        }
    }
    return first;
}

static void take_goods(const Market *market, const Layers *layers, const double *costs,
                       const Level *levels)
{
    double *made = NEW(double, layers->period_count), output = 0;
    for (int end = layers->count, first = 0; end > 0; end = first) {
        const Source *source = levels[end].source;
        first = source ? run_begins(layers, costs, levels, end) : end - 1;
        if (!source)
            continue;
        int t = levels[end].period;
        double quantity = layers->level[end] - layers->level[first];
        source->pool->setups[source->lane->index].excess[t]++;
        source->pool->hours.excess[t] += quantity * source->lane->routing->unit_time;
        made[t] += quantity;
    }
    for (int t = 0; market->store.price && t < layers->period_count; t++) {
        output += made[t];
        market->store.excess[t] +=
            layers->product->space * max_double(layers->unplanned[t] + output, 0);
    }
}

double plan_product(const Market *market, int j, const double *costs)
{
    HostScope *scope = host_scope_begin();
    const Survey *survey = market->survey;
    const Layers *layers = &survey->layers[j];
    int periods = layers->period_count, count = 0;
    Source *sources = NEW(Source, survey->first_lane[j + 1] - survey->first_lane[j]);
    for (int at = survey->first_lane[j]; at < survey->first_lane[j + 1]; at++) {
        const Lane *lane = &survey->lanes[at];
        const Pool *pool = market->pool_of[lane->machine];
        if (pool->machine == &survey->plant->machines[lane->machine])
            sources[count++] = open_source(lane, pool, NEW(double, (size_t)3 * periods), periods);
    }
    Level *levels = NEW(Level, layers->count + 1);
    for (int layer = 0; layer < layers->count; layer++) {
        host_poll();
        const double *row = costs + (size_t)layer * (periods + 1);
        levels[layer + 1].cost = levels[layer].cost + row[periods];
        for (int i = 0; i < count; i++)
            try_source(&sources[i], row, periods, layer_size(layers, layer), &levels[layer]);
    }
    double cost = levels[layers->count].cost + layers_floor(layers, market->store.price);
    take_goods(market, layers, costs, levels);
    host_scope_end(scope);
    return cost;
}
