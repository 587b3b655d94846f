/*
 * Dynamic programming over periods. A state is the number of machines set up for the product, and
 * its output so far, in machine time, rounded down to a level. Every rounding is in the product's
 * favour, so the result is a lower bound however coarse the levels are.
 */
#include "production/identical/proof/alone.h"

#include <string.h>

#include "common/compare.h"

#define FINEST_LEVELS_PER_PERIOD 64
#define FEWEST_LEVELS 8
/* Past twice its mean need, a product is followed on this many more machines. */
#define SPARE_MACHINES 2

struct Alone {
    const Shop *shop;
    double level; /* in machine time */
    double *cells, *rows;
};

/* One product's program. Unless it is all of them, `top` machines stand for any more, too. */
typedef struct {
    const Shop *shop;
    const ShopProduct *product;
    const double *prices;
    double level;
    int top, levels;
    double *cells;                   /* the least cost, by period, machines and level */
    double *rest, *unused, *started; /* scratch, by level */
} Program;

static double most_output(const Shop *shop, const ShopProduct *product)
{
    bool may_round_up = shop->whole_units && product->may_be_late;
    return product->total_work + (may_round_up ? product->unit_time : 0);
}

static int levels_of(const Shop *shop, int j, double level)
{
    return (int)min_double(most_output(shop, &shop->products[j]) / level + 1e-9, 1e9) + 1;
}

static int machines_to_follow(const Shop *shop, int j)
{
    double mean = shop->products[j].total_work / shop->horizon;
    return (int)min_double(ceil(2 * mean) + SPARE_MACHINES, shop->machine_count);
}

static double cells_of(const Shop *shop, int j, double level)
{
    return (shop->period_count + 1.0) * (machines_to_follow(shop, j) + 1) *
           levels_of(shop, j, level);
}

/* Returns 0 if even a few levels for each product are too many. */
static double choose_level(const Shop *shop, double cells)
{
    double longest = 0, most_work = 0;
    for (int t = 1; t <= shop->period_count; t++)
        longest = max_double(longest, shop->capacity[t]);
    for (int j = 0; j < shop->product_count; j++)
        most_work = max_double(most_work, shop->products[j].total_work);
    for (double parts = FINEST_LEVELS_PER_PERIOD;;
         parts = parts > 1 ? floor(parts * 0.9) : parts / 2) {
        host_poll();
        double level = max_double(longest / parts, shop->grain), needed = 0;
        for (int j = 0; j < shop->product_count; j++)
            needed += shop->products[j].total_work > 0 ? cells_of(shop, j, level) : 0;
        if (needed <= cells)
            return level;
        if (level * FEWEST_LEVELS > most_work)
            return 0;
    }
}

Alone *lots_alone_new(const Shop *shop, double cells)
{
    double level = choose_level(shop, cells), most_cells = 0;
    if (level == 0)
        return NULL;
    int most_levels = 0;
    for (int j = 0; j < shop->product_count; j++)
        if (shop->products[j].total_work > 0) {
            most_cells = max_double(most_cells, cells_of(shop, j, level));
            most_levels = max_int(most_levels, levels_of(shop, j, level));
        }
    Alone *alone = NEW(Alone, 1);
    *alone =
        (Alone){shop, level, NEW(double, (size_t)most_cells), NEW(double, 3 * (size_t)most_levels)};
    return alone;
}

static double *cells_at(const Program *program, int t, int machines)
{
    return program->cells + ((size_t)t * (program->top + 1) + machines) * program->levels;
}

static int levels_in(const Program *program, double time)
{
    return (int)min_double(ceil(time / program->level - 1e-9), program->levels);
}

/* The most levels that the machines already set up can add in a period. */
static int reach(const Program *program, int t, int machines)
{
    const Shop *shop = program->shop;
    bool any_number = machines == program->top && machines < shop->machine_count;
    return any_number ? program->levels : levels_in(program, machines * shop->capacity[t]);
}

/* What one more adds, which changes over in that period. */
static int start_reach(const Program *program, int t)
{
    return levels_in(program, program->shop->capacity[t] - program->product->least_setup.time);
}

static double time_price(const Program *program, int t)
{
    const Shop *shop = program->shop;
    return t <= shop->period_count ? program->prices[shop->period_count + t] / shop->mean_capacity
                                   : 0;
}

/* INFINITY where no changeover fits. */
static double start_cost(const Program *program, int t)
{
    Setup setup = program->product->least_setup;
    if (!shop_setup_fits(program->shop, t, setup.time))
        return INFINITY;
    return setup.cost + setup.time * time_price(program, t);
}

static int lowest_level(const Program *program, double due)
{
    return program->product->may_be_late ? 0 : (int)(due / program->level + 1e-9);
}

/* The least that the output so far costs in period t, within a level; `output` is where. */
static inline double level_cost(const Program *program, int x, double due, double price,
                                double *output)
{
    const ShopProduct *product = program->product;
    double low = x * program->level;
    double high = program->level == program->shop->grain ? low : low + program->level;
    if (!product->may_be_late) {
        *output = max_double(
            price + product->holding < 0 ? min_double(high, product->total_work) : low, due);
        return price * *output + product->holding * (*output - due);
    }
    double held_from = max_double(due - product->safety, 0), best = due;
    if (price - product->backlog > 0)
        best = 0;
    else if (price - product->backlog + product->holding > 0)
        best = held_from;
    else if (price + product->holding < 0)
        best = most_output(program->shop, product);
    *output = min_double(max_double(best, low), high);
    return price * *output + product->holding * max_double(*output - held_from, 0) +
           product->backlog * max_double(due - *output, 0);
}

/* to[x] = the least of from[x - width … x], from level `low` on, in two passes over blocks. */
static void spread(const Program *program, const double *from, double *to, int low, int width)
{
    double *rest = program->rest; /* the least from x to the end of its block */
    for (int start = low; start < program->levels; start += width + 1) {
        int end = min_int(start + width + 1, program->levels);
        double least = INFINITY;
        for (int x = start; x < end; x++)
            to[x] = least = min_double(least, from[x]);
        for (int x = start; start > low && x < min_int(end, start + width); x++)
            to[x] = min_double(to[x], rest[x - width]);
        least = INFINITY;
        for (int x = end - 1; x >= start; x--)
            rest[x] = least = min_double(least, from[x]);
    }
}

/* First by the most machines that work in the period; any of them may then leave. */
static void fill_period(const Program *program, int t, int low, double due)
{
    int levels = program->levels, top = program->top;
    double start = start_cost(program, t), *idle = cells_at(program, t, 0),
           *started = program->started;
    const double *running = idle;
    memcpy(idle, cells_at(program, t - 1, 0), levels * sizeof *idle);
    memcpy(program->unused, idle, levels * sizeof *idle);
    /* A machine that changes over to the product ends the period with it, so is not in `unused`. */
    double *unused = program->unused;
    for (int machines = 1; machines <= top; machines++) {
        double *row = cells_at(program, t, machines);
        spread(program, cells_at(program, t - 1, machines), row, low, reach(program, t, machines));
        for (int x = low; x < levels; x++)
            unused[x] = min_double(unused[x], row[x]);
        if (isfinite(start)) {
            bool any_number = machines == top && top < program->shop->machine_count;
            spread(program, running, started, low, any_number ? levels : start_reach(program, t));
            for (int x = low; x < levels; x++)
                row[x] = min_double(row[x], started[x] + start);
        }
        running = row;
    }

    int first = lowest_level(program, due);
    double price = time_price(program, t) - time_price(program, t + 1), output = 0;
    double *stock_cost = program->rest, *least = started;
    for (int x = first; x < levels; x++) {
        stock_cost[x] = level_cost(program, x, due, price, &output);
        least[x] = INFINITY;
    }
    for (int machines = top; machines >= 0; machines--) {
        double *row = cells_at(program, t, machines), kept = machines * program->prices[t];
        for (int x = low; x < first; x++)
            row[x] = INFINITY;
        for (int x = first; x < levels; x++) {
            least[x] = machines > 0 ? min_double(least[x], row[x]) : unused[x];
            row[x] = least[x] + kept + stock_cost[x];
        }
    }
}

typedef struct {
    int machines, level, started;
} Step;

/* The cheapest way into a state at the end of period t. */
static Step step_back(const Program *program, int t, int low, Step into)
{
    Step best = {0, low, 0};
    double least = INFINITY, start = start_cost(program, t);
    for (int machines = 0; machines <= program->top; machines++) {
        const double *row = cells_at(program, t - 1, machines);
        int most = into.machines > 0 && isfinite(start) ? program->top - machines : 0;
        int x = into.level, cheapest = x;
        for (int started = max_int(into.machines - machines, 0); started <= most; started++) {
            int width =
                reach(program, t, machines) + (started ? started * start_reach(program, t) : 0);
            if (machines + started == program->top && program->top < program->shop->machine_count)
                width = program->levels;
            for (; x >= max_int(into.level - width, low); x--)
                cheapest = row[x] < row[cheapest] ? x : cheapest;
            double cost = row[cheapest] + (started ? started * start : 0);
            if (cost < least) {
                least = cost;
                best = (Step){machines, cheapest, started};
            }
        }
    }
    return best;
}

static double trace_back(const Program *program, int initial, double *used)
{
    const Shop *shop = program->shop;
    int last = shop->period_count;
    const double *due = program->product->due;
    Step at = {0, lowest_level(program, due[last]), 0};
    for (int machines = 0; machines <= program->top; machines++)
        for (int x = lowest_level(program, due[last]); x < program->levels; x++)
            if (cells_at(program, last, machines)[x] <
                cells_at(program, last, at.machines)[at.level])
                at = (Step){machines, x, 0};
    double cost = cells_at(program, last, at.machines)[at.level];

    for (int t = last; t >= 1; t--) {
        double output = 0;
        level_cost(program, at.level, due[t], time_price(program, t) - time_price(program, t + 1),
                   &output);
        used[t] += at.machines;
        at = step_back(program, t, lowest_level(program, due[t - 1]), at);
        used[last + t] +=
            (output + at.started * program->product->least_setup.time) / shop->mean_capacity;
        if (t < last)
            used[last + t + 1] -= output / shop->mean_capacity;
    }
    used[0] += at.machines - initial;
    return cost;
}

double lots_alone_plan(Alone *alone, int j, const double *prices, double *used)
{
    const Shop *shop = alone->shop;
    const ShopProduct *product = &shop->products[j];
    if (product->total_work == 0)
        return 0;
    size_t levels = levels_of(shop, j, alone->level);
    Program program = {
        shop,        product,      prices,      alone->level,         machines_to_follow(shop, j),
        (int)levels, alone->cells, alone->rows, alone->rows + levels, alone->rows + 2 * levels};
    int initial = min_int(product->initial_machines, program.top);
    for (int machines = 0; machines <= program.top; machines++) {
        double *row = cells_at(&program, 0, machines);
        for (size_t x = 0; x < levels; x++)
            row[x] = INFINITY;
        if (machines >= initial && machines - initial <= shop->free_machines)
            row[0] = (machines - initial) * prices[0];
    }
    for (int t = 1; t <= shop->period_count; t++) {
        host_poll();
        fill_period(&program, t, lowest_level(&program, product->due[t - 1]), product->due[t]);
    }
    return trace_back(&program, initial, used);
}
