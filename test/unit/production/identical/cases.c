#include "production/identical/cases.h"

#include "common/compare.h"
#include "common/random.h"

static bool one_in(Random *random, int count)
{
    return random_below(random, count) == 0;
}

static LotsSetup any_setup(Random *random)
{
    int cost = random_below(random, 12);
    return (LotsSetup){cost, one_in(random, 12) ? 4 : random_below(random, 3)};
}

/* A quantity that takes a whole `time`, so that some best plan has whole times too. */
static double quantity_of(const LotsProduct *product, int time)
{
    return time / product->unit_time;
}

static void draw_product(Random *random, LotsProduct *product)
{
    product->unit_time = one_in(random, 3) ? 2 : 1;
    product->holding_cost = random_below(random, 4);
    product->setup = any_setup(random);
    if (one_in(random, 4))
        product->initial_stock = quantity_of(product, random_between(random, 1, 3));
    if (one_in(random, 5))
        product->safety_stock = quantity_of(product, random_between(random, 1, 2));
    if (one_in(random, 4))
        product->backlog_cost = random_below(random, 9);
}

static void draw_setups(Random *random, LotsProblem *problem)
{
    int products = problem->product_count;
    if (one_in(random, 2))
        for (int m = 0; m < problem->machine_count; m++)
            problem->initial_setup[m] = random_between(random, LOTS_NOT_SET_UP, products - 1);
    if (one_in(random, 2)) {
        lots_problem_add_changeovers(problem);
        for (int pair = 0; pair < products * products; pair++)
            problem->changeovers[pair] = any_setup(random);
    }
}

LotsProblem *lots_random_case(int seed, int machines, int products, int periods, double load)
{
    Random random = random_from_seed(seed);
    LotsProblem *problem = lots_problem_new(products, periods, machines);
    problem->whole_units = one_in(&random, 3);
    for (int j = 0; j < products; j++)
        draw_product(&random, &problem->products[j]);
    draw_setups(&random, problem);

    bool has_calendar = one_in(&random, 2);
    int usual = random_between(&random, 2, 4);
    double time = 0;
    for (int t = 0; t < periods; t++) {
        problem->capacity[t] =
            has_calendar && one_in(&random, 3) ? random_below(&random, 6) : usual;
        time += machines * problem->capacity[t];
    }
    for (int left = (int)(load * time), part; left > 0; left -= part) {
        part = min_int(random_between(&random, 1, 3), left);
        LotsProduct *product = &problem->products[random_below(&random, products)];
        int t = random_below(&random, periods);
        product->demand[max_int(t, random_below(&random, periods))] += quantity_of(product, part);
    }
    return problem;
}

LotsProblem *lots_tiny_case(int seed)
{
    /* Machines, products and periods. */
    static const int SHAPES[][3] = {{1, 3, 6}, {2, 3, 4}, {2, 2, 6}, {3, 2, 4}, {1, 2, 8},
                                    {2, 3, 3}, {3, 1, 5}, {3, 2, 5}, {1, 1, 1}};
    const int *shape = SHAPES[seed % LENGTH_OF(SHAPES)];
    return lots_random_case(seed, shape[0], shape[1], shape[2], 0.4 + 0.1 * (seed % 5));
}

/* A state is a number with a digit for each product's time so far, and each machine's setup. */
#define MOST_DIGITS 6

typedef struct {
    const LotsProblem *problem;
    int place[MOST_DIGITS + 1]; /* each digit's value; past the last, the number of states */
    int states;
    double *cost, *next;
} Table;

static int digit(const Table *table, int state, int at)
{
    return state % table->place[at + 1] / table->place[at];
}

static Table new_table(const LotsProblem *problem)
{
    Table table = {problem, {1}};
    int at = 0;
    for (; at < problem->product_count; at++) {
        const LotsProduct *product = &problem->products[at];
        double wanted = product->safety_stock - product->initial_stock;
        for (int t = 0; t < problem->period_count; t++)
            wanted += product->demand[t];
        table.place[at + 1] =
            table.place[at] * (1 + (int)(ceil(max_double(wanted, 0)) * product->unit_time));
    }
    /* The highest setup digit stands for none. */
    for (int m = 0; m < problem->machine_count; m++, at++)
        table.place[at + 1] = table.place[at] * (problem->product_count + 1);
    table.states = table.place[at];
    table.cost = NEW(double, table.states);
    table.next = NEW(double, table.states);
    return table;
}

static bool may_start_in(const Table *table, int state)
{
    const LotsProblem *problem = table->problem;
    int none = problem->product_count;
    for (int m = 0; m < problem->machine_count; m++) {
        int given = problem->initial_setup[m], setup = digit(table, state, none + m);
        if (given != LOTS_ANY_SETUP && setup != (given == LOTS_NOT_SET_UP ? none : given))
            return false;
    }
    return state % table->place[none] == 0;
}

/* The state after making product j for `time`; -1 if that cannot be, or is of no use. */
static int after_making(const Table *table, int state, int j, int time)
{
    const LotsProblem *problem = table->problem;
    if (time == 0 || state < 0)
        return state;
    if (j == problem->product_count ||
        (problem->whole_units && time % (int)problem->products[j].unit_time != 0) ||
        (digit(table, state, j) + time) * table->place[j] >= table->place[j + 1])
        return -1;
    return state + time * table->place[j];
}

static void offer(Table *table, int state, double cost)
{
    if (state >= 0)
        table->next[state] = min_double(table->next[state], cost);
}

static void try_machine(Table *table, int state, int machine, int capacity)
{
    const LotsProblem *problem = table->problem;
    int count = problem->product_count, from = digit(table, state, count + machine);
    for (int before = 0; before <= capacity; before++) {
        int made = after_making(table, state, from, before);
        offer(table, made, table->cost[state]);
        for (int to = 0; to < count && made >= 0 && capacity > 0; to++) {
            LotsSetup setup = problem->changeovers && from < count
                                  ? problem->changeovers[from * count + to]
                                  : problem->products[to].setup;
            int changed = made + (to - from) * table->place[count + machine];
            for (int after = 0; to != from && before + setup.time + after <= capacity; after++)
                offer(table, after_making(table, changed, to, after),
                      table->cost[state] + setup.cost);
        }
    }
}

static void run_machine(Table *table, int machine, int capacity)
{
    for (int state = 0; state < table->states; state++)
        table->next[state] = INFINITY;
    for (int state = 0; state < table->states; state++)
        if (isfinite(table->cost[state]))
            try_machine(table, state, machine, capacity);
    double *old = table->cost;
    table->cost = table->next;
    table->next = old;
}

static double stock_cost(const Table *table, int state, int period)
{
    double cost = 0;
    for (int j = 0; j < table->problem->product_count; j++) {
        const LotsProduct *product = &table->problem->products[j];
        double stock = product->initial_stock + digit(table, state, j) / product->unit_time;
        for (int t = 0; t <= period; t++)
            stock -= product->demand[t];
        cost += product->holding_cost * max_double(stock, 0);
        if (stock < product->safety_stock)
            cost += product->backlog_cost * (product->safety_stock - stock);
    }
    return cost;
}

LotsTruth lots_brute_force(const LotsProblem *problem)
{
    Table table = new_table(problem);
    LotsTruth truth = {0};
    for (int state = 0; state < table.states; state++)
        table.cost[state] = may_start_in(&table, state) ? 0 : INFINITY;
    for (int t = 0; t < problem->period_count && !truth.first_short_period; t++) {
        for (int m = 0; m < problem->machine_count; m++)
            run_machine(&table, m, (int)problem->capacity[t]);
        truth.cost = INFINITY;
        for (int state = 0; state < table.states; state++)
            if (isfinite(table.cost[state])) {
                table.cost[state] += stock_cost(&table, state, t);
                truth.cost = min_double(truth.cost, table.cost[state]);
            }
        truth.first_short_period = isfinite(truth.cost) ? 0 : t + 1;
    }
    host_free(table.cost);
    host_free(table.next);
    return truth;
}
