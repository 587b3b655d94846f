/*
 * Dynamic programming over periods. A state is the number of machines set up for the product, and
 * its output so far, in levels of machine time. A machine that stays pays for the whole period, and
 * one that comes or goes for the time that it works.
 *
 * The result is a lower bound however coarse the levels are. Shift a true plan's output by a random
 * part of a level and round it down: the program allows that plan, and on average charges no more.
 */
#include "production/identical/proof/alone.h"

#include <string.h>

#include "common/compare.h"

#define FINEST_LEVELS_PER_PERIOD 128
#define FEWEST_LEVELS 8
/* Past twice its mean need, a product is followed on this many more machines. */
#define SPARE_MACHINES 2
/* As a share of a level. */
#define ROUNDING 1e-9

struct Alone {
    const Shop *shop;
    double level; /* in machine time */
    double shortest_setup;
    double *cells, *rows;
};

/* One product's program. Unless it is all of them, `top` machines stand for any more, too. */
typedef struct {
    const Alone *alone;
    const Shop *shop;
    const ShopProduct *product;
    const double *prices;
    int top, levels;
    double *cells;                    /* the least cost, by period, machines and level */
    double *rest, *leaving, *started; /* scratch, by level */
} Program;

/* What a period offers the product. Reaches are in levels. */
typedef struct {
    int low;                      /* the lowest level that it can begin with */
    int leave_reach, start_reach; /* of one machine */
    double capacity;
    double level_price, stay_price;
    double start_cost; /* INFINITY where no changeover fits */
} Terms;

static int levels_of(const Shop *shop, int j, double level)
{
    const ShopProduct *product = &shop->products[j];
    bool may_round_up = shop->whole_units && product->may_be_late;
    double most = product->total_work + (may_round_up ? product->unit_time : 0);
    return (int)min_double(ceil(most / level - ROUNDING), 1e9) + 1;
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
    double level = choose_level(shop, cells), most_cells = 0, shortest_setup = INFINITY;
    if (level == 0)
        return NULL;
    int most_levels = 0;
    for (int j = 0; j < shop->product_count; j++) {
        shortest_setup = min_double(shortest_setup, shop->products[j].least_setup.time);
        if (shop->products[j].total_work > 0) {
            most_cells = max_double(most_cells, cells_of(shop, j, level));
            most_levels = max_int(most_levels, levels_of(shop, j, level));
        }
    }
    Alone *alone = NEW(Alone, 1);
    *alone = (Alone){shop, level, shortest_setup, NEW(double, (size_t)most_cells),
                     NEW(double, 3 * (size_t)most_levels)};
    return alone;
}

static double *cells_at(const Program *program, int t, int machines)
{
    return program->cells + ((size_t)t * (program->top + 1) + machines) * program->levels;
}

static int levels_in(const Program *program, double time)
{
    double levels = ceil(max_double(time, 0) / program->alone->level - ROUNDING);
    return (int)min_double(levels, program->levels);
}

static int level_below(const Program *program, double output)
{
    return (int)(output / program->alone->level + ROUNDING);
}

static int lowest_level(const Program *program, int t)
{
    return program->product->may_be_late ? 0 : level_below(program, program->product->due[t]);
}

static Terms terms_of(const Program *program, int t)
{
    const Shop *shop = program->shop;
    Setup setup = program->product->least_setup;
    double capacity = shop->capacity[t];
    double price = program->prices[shop->period_count + t] / shop->mean_capacity;
    return (Terms){lowest_level(program, t - 1),
                   levels_in(program, capacity - program->alone->shortest_setup),
                   levels_in(program, capacity - setup.time),
                   capacity,
                   price * program->alone->level,
                   price * capacity,
                   shop_setup_fits(shop, t, setup.time) ? setup.cost + setup.time * price
                                                        : INFINITY};
}

static bool stands_for_more(const Program *program, int machines)
{
    return machines == program->top && machines < program->shop->machine_count;
}

/* By level: a line through these lies nowhere above the true cost of stock and backlog. */
static void stock_costs(const Program *program, int t, double *costs)
{
    const ShopProduct *product = program->product;
    double level = program->alone->level, due = product->due[t];
    double held_from = product->may_be_late ? max_double(due - product->safety, 0) : due;
    int first_held = level_below(program, held_from), first_on_time = level_below(program, due);
    for (int x = lowest_level(program, t); x < program->levels; x++)
        costs[x] = (x >= first_held ? product->holding * (x * level - held_from) : 0) +
                   (x < first_on_time ? product->backlog * (first_on_time - x) * level : 0);
}

/*
 * to[x] = the least of from[x - d] + d × price for d up to `width`, from level `low` on, in two
 * passes over blocks. `to` may be `from`.
 */
static void spread(const Program *program, const double *from, double *to, int low, int width,
                   double price)
{
    double *rest = program->rest; /* the least from x to the end of its block */
    for (int start = low; start < program->levels; start += width + 1) {
        int end = min_int(start + width + 1, program->levels);
        double least = INFINITY;
        for (int x = end - 1; x >= start; x--)
            rest[x] = least = min_double(least, from[x] - x * price);
        least = INFINITY;
        for (int x = start; x < end; x++) {
            least = min_double(least, from[x] - x * price);
            bool reaches_back = start > low && x < start + width;
            to[x] = min_double(least, reaches_back ? rest[x - width] : INFINITY) + x * price;
        }
    }
}

/* Each row gets the cost with so many machines staying, the work of those that leave included. */
static void let_machines_leave(const Program *program, int t, const Terms *terms)
{
    double *leaving = program->leaving;
    for (int x = terms->low; x < program->levels; x++)
        leaving[x] = INFINITY;
    for (int machines = program->top; machines >= 0; machines--) {
        const double *before = cells_at(program, t - 1, machines);
        for (int x = terms->low; x < program->levels; x++)
            leaving[x] = min_double(leaving[x], before[x]);
        if (stands_for_more(program, machines))
            spread(program, leaving, leaving, terms->low, program->levels, terms->level_price);
        double *row = cells_at(program, t, machines);
        if (machines == 0) {
            memcpy(row, leaving, program->levels * sizeof *row);
            break;
        }
        spread(program, leaving, row, terms->low, levels_in(program, machines * terms->capacity),
               0);
        spread(program, leaving, leaving, terms->low, terms->leave_reach, terms->level_price);
    }
}

static void let_machines_start(const Program *program, int t, const Terms *terms)
{
    double *started = program->started;
    for (int machines = 1; machines <= program->top; machines++) {
        double *row = cells_at(program, t, machines), stay_cost = machines * terms->stay_price;
        int reach = stands_for_more(program, machines) ? program->levels : terms->start_reach;
        spread(program, cells_at(program, t, machines - 1), started, terms->low, reach,
               terms->level_price);
        for (int x = terms->low; x < program->levels; x++)
            row[x] = min_double(row[x] + stay_cost, started[x] + terms->start_cost);
    }
}

static void fill_period(const Program *program, int t)
{
    Terms terms = terms_of(program, t);
    let_machines_leave(program, t, &terms);
    let_machines_start(program, t, &terms);
    stock_costs(program, t, program->rest);
    for (int machines = 0; machines <= program->top; machines++) {
        double *row = cells_at(program, t, machines), kept = machines * program->prices[t];
        for (int x = lowest_level(program, t); x < program->levels; x++)
            row[x] += kept + program->rest[x];
    }
}

typedef struct {
    int machines, level;
    double time; /* that the period after it is charged for */
} Step;

/* The cheapest way into a state at the end of period t. */
static Step step_back(const Program *program, int t, Step into)
{
    Terms terms = terms_of(program, t);
    Step best = {0, terms.low};
    double least = INFINITY, setup_time = program->product->least_setup.time;
    for (int machines = 0; machines <= program->top; machines++)
        for (int staying = 0; staying <= min_int(machines, into.machines); staying++) {
            int started = into.machines - staying;
            int free = levels_in(program, staying * terms.capacity);
            double reach = free + (machines - staying) * (double)terms.leave_reach +
                           started * (double)terms.start_reach;
            if (stands_for_more(program, machines) ||
                (started > 0 && stands_for_more(program, into.machines)))
                reach = program->levels;
            const double *row = cells_at(program, t - 1, machines);
            double fixed = staying * terms.stay_price + (started ? started * terms.start_cost : 0);
            for (int x = into.level; x >= terms.low && x >= into.level - reach; x--) {
                int paid = max_int(into.level - x - free, 0);
                double cost = row[x] + fixed + paid * terms.level_price;
                if (cost < least) {
                    least = cost;
                    best = (Step){machines, x,
                                  staying * terms.capacity + started * setup_time +
                                      paid * program->alone->level};
                }
            }
        }
    return best;
}

static double trace_back(const Program *program, int initial, double *used)
{
    const Shop *shop = program->shop;
    int last = shop->period_count;
    Step at = {0, lowest_level(program, last)};
    for (int machines = 0; machines <= program->top; machines++)
        for (int x = lowest_level(program, last); x < program->levels; x++)
            if (cells_at(program, last, machines)[x] <
                cells_at(program, last, at.machines)[at.level])
                at = (Step){machines, x};
    double cost = cells_at(program, last, at.machines)[at.level];

    for (int t = last; t >= 1; t--) {
        used[t] += at.machines;
        at = step_back(program, t, at);
        used[last + t] += at.time / shop->mean_capacity;
    }
    used[0] += at.machines - initial;
    return cost;
}

static Program run_program(Alone *alone, int j, const double *prices)
{
    const Shop *shop = alone->shop;
    const ShopProduct *product = &shop->products[j];
    size_t levels = levels_of(shop, j, alone->level);
    Program program = {alone,
                       shop,
                       product,
                       prices,
                       machines_to_follow(shop, j),
                       (int)levels,
                       alone->cells,
                       alone->rows,
                       alone->rows + levels,
                       alone->rows + 2 * levels};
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
        fill_period(&program, t);
    }
    return program;
}

double lots_alone_plan(Alone *alone, int j, const double *prices, double *used)
{
    if (alone->shop->products[j].total_work == 0)
        return 0;
    Program program = run_program(alone, j, prices);
    return trace_back(&program, min_int(program.product->initial_machines, program.top), used);
}

AloneTable lots_alone_table(Alone *alone, int j, const double *prices, double time_price,
                            double most)
{
    size_t periods = alone->shop->period_count + 1;
    if (alone->shop->products[j].total_work == 0)
        return (AloneTable){.levels = 1, .costs = NEW(float, 2 * periods)};
    Program program = run_program(alone, j, prices);
    size_t length = program.levels + 1;
    AloneTable table = {1 / alone->level, program.top, program.levels,
                        NEW(float, periods *(program.top + 1) * length)};
    Setup setup = program.product->least_setup;
    float *row = table.costs;
    for (int t = 0; t < (int)periods; t++)
        for (int machines = 0; machines <= program.top; machines++, row += length) {
            double cost = most;
            /* A machine that starts otherwise changes over at once. */
            if (t == 0 && machines > program.product->initial_machines)
                cost = *(row - length) + setup.cost + setup.time * time_price;
            for (int x = lowest_level(&program, t); x <= program.levels; x++) {
                double cell = cells_at(&program, t, machines)[min_int(x, program.levels - 1)];
                row[x] = (float)(isfinite(cell) ? cell : min_double(cost, most));
                cost = row[x] + time_price * alone->level;
            }
        }
    return table;
}
