/*
 * Lagrangian relaxation. With a price on each period's machine time, and one on keeping a machine
 * set up, the products no longer compete, and each is planned alone. Any prices give a bound;
 * the volume algorithm (Barahona and Anbil, 2000) looks for good ones.
 */
#include "production/identical/proof/bound.h"

#include <string.h>

#include "common/compare.h"
#include "common/sort.h"
#include "production/identical/proof/alone.h"

/*
 * The cells that one iteration may fill, over all products. Coarse levels find the prices, and fine
 * ones then lose less to rounding.
 */
#define COARSE_CELLS 2.5e5
#define FINE_CELLS 2e6
#define COARSE_ITERATIONS 200
#define FINE_ITERATIONS 30
#define LEAST_EFFORT 0.1
#define MOST_EFFORT 7
/* The newest excess's share in the direction. */
#define SMOOTHING 0.15
/* A step's length, as a share of what would close the gap, and how it follows success. */
#define FIRST_PACE 0.2
#define SECOND_PACE 0.02
#define PACE_RISE 1.3
#define PACE_FALL 0.66
#define FAILURES_TO_FALL 3
/* A bound within this share of the plan has met it. */
#define MET 1e-9

/* Returns the bound that the prices give, and by how much each priced limit is then exceeded. */
static double evaluate(const Shop *shop, Alone *alone, const double *prices, double *excess)
{
    int periods = shop->period_count;
    double value = shop->fixed_cost;
    for (int i = 0; i <= 2 * periods; i++) {
        int machines = i == 0 ? shop->free_machines : shop->machine_count;
        excess[i] = i <= periods ? -machines
                                 : -machines * shop->capacity[i - periods] / shop->mean_capacity;
        value += prices[i] * excess[i];
    }
    for (int j = 0; j < shop->product_count; j++)
        value += lots_alone_plan(alone, j, prices, excess);
    return value;
}

/* Every product without a machine of its own at the start pays for one changeover at least. */
double lots_simple_bound(const Shop *shop)
{
    double *costs = NEW(double, shop->product_count + 1), sum = shop->fixed_cost;
    for (int j = 0; j < shop->product_count; j++)
        if (shop->products[j].total_work > 0 && !shop->products[j].may_be_late &&
            shop->products[j].initial_machines == 0)
            costs[j] = shop->products[j].least_setup.cost;
    sort_doubles(costs, shop->product_count);
    for (int j = 0; j < shop->product_count - shop->free_machines; j++)
        sum += costs[j];
    host_free(costs);
    return sum;
}

typedef struct {
    const Shop *shop;
    double known, deadline;
    double *best, *direction; /* by price */
    double pace;              /* 0 before the first iteration */
} Climber;

static Bound climb(Climber *climber, Alone *alone, double iterations)
{
    const Shop *shop = climber->shop;
    int size = 2 * shop->period_count + 1;
    double *best = climber->best, *direction = climber->direction, known = climber->known;
    double *prices = NEW(double, size), *excess = NEW(double, size);
    double value = evaluate(shop, alone, best, climber->pace > 0 ? excess : direction);
    double pace = climber->pace > 0 ? max_double(climber->pace, SECOND_PACE) : FIRST_PACE;
    for (int i = 0, failures = 0; i < iterations && value < known * (1 - MET); i++) {
        if (host_now() >= climber->deadline)
            return (Bound){value, true};
        double length = 0;
        for (int k = 0; k < size; k++)
            length += best[k] > 0 || direction[k] > 0 ? direction[k] * direction[k] : 0;
        if (length < 1e-12)
            break;
        for (int k = 0; k < size; k++)
            prices[k] = max_double(best[k] + pace * (known - value) / length * direction[k], 0);
        double tried = evaluate(shop, alone, prices, excess), agreement = 0;
        for (int k = 0; k < size; k++) {
            agreement += direction[k] * excess[k];
            direction[k] += SMOOTHING * (excess[k] - direction[k]);
        }
        if (tried > value) {
            value = tried;
            memcpy(best, prices, size * sizeof *best);
            pace = min_double(pace * (agreement >= 0 ? PACE_RISE : 1), 2);
            failures = 0;
        } else if (++failures % FAILURES_TO_FALL == 0) {
            pace *= PACE_FALL;
        }
    }
    climber->pace = pace;
    return (Bound){value, false};
}

static void raise_bound(Climber *climber, double cells, double iterations, Bound *bound)
{
    if (bound->cut_short || bound->value >= climber->known * (1 - MET))
        return;
    if (host_now() >= climber->deadline) {
        bound->cut_short = true;
        return;
    }
    HostScope *scope = host_scope_begin();
    Alone *alone = lots_alone_new(climber->shop, cells);
    if (alone) {
        Bound climbed = climb(climber, alone, iterations);
        *bound = (Bound){max_double(bound->value, climbed.value), climbed.cut_short, climber->best};
    }
    host_scope_end(scope);
}

Bound lots_bound(const Shop *shop, double known, double effort, double deadline)
{
    if (shop->horizon == 0)
        return (Bound){known, false};
    int size = 2 * shop->period_count + 1;
    Climber climber = {shop, known, deadline, NEW(double, size), NEW(double, size)};
    Bound bound = {lots_simple_bound(shop), false};
    double growth = min_double(max_double(shop_size(shop) / 750, 1), 3);
    effort = min_double(max_double(effort, LEAST_EFFORT), MOST_EFFORT);
    raise_bound(&climber, COARSE_CELLS * growth * growth, COARSE_ITERATIONS * effort, &bound);
    raise_bound(&climber, FINE_CELLS * growth, FINE_ITERATIONS * effort, &bound);
    host_free(climber.direction);
    return bound;
}
