#include "production/identical/cases.h"

#include "common/compare.h"
#include "common/random.h"

static bool one_in(Random *random, int count)
{
    return random_below(random, count) == 0;
}

static Setup any_setup(Random *random)
{
    int cost = random_below(random, 12);
    return (Setup){cost, one_in(random, 12) ? 4 : random_below(random, 3)};
}

/* A quantity that takes a whole `time`, so that some best plan has whole times too. */
static double quantity_of(const Routing *routing, int time)
{
    return time / routing->unit_time;
}

static void draw_product(Random *random, Product *product, Routing *routing)
{
    routing->unit_time = one_in(random, 3) ? 2 : 1;
    product->holding_cost = random_below(random, 4);
    routing->setup = any_setup(random);
    if (one_in(random, 4))
        product->initial_stock = quantity_of(routing, random_between(random, 1, 3));
    if (one_in(random, 5))
        product->safety_stock = quantity_of(routing, random_between(random, 1, 2));
    if (one_in(random, 4))
        product->backlog_cost = product->safety_cost = random_below(random, 9);
}

static void draw_setups(Random *random, Plant *plant)
{
    int products = plant->product_count;
    if (one_in(random, 2))
        for (int m = 0; m < plant->machine_count; m++)
            plant->machines[m].initial_setup = random_between(random, NOT_SET_UP, products - 1);
    if (one_in(random, 2)) {
        production_add_changeovers(plant->machines->makes);
        for (int pair = 0; pair < products * products; pair++)
            plant->machines->makes->changeovers[pair] = any_setup(random);
    }
}

Plant *lots_plain_case(int machines, int products, int periods, double capacity)
{
    Plant *plant = production_plant_new(products, periods, machines);
    Repertoire *makes = production_repertoire_new(products);
    for (int m = 0; m < machines; m++) {
        plant->machines[m].makes = makes;
        plant->machines[m].shifts = plant->machines->shifts;
    }
    plant->max_changeovers = 1;
    for (int j = 0; j < products; j++) {
        plant->products[j].holding_cost = 1;
        makes->routings[j].setup.cost = LOTS_PLAIN_SETUP_COST;
    }
    for (int t = 0; t < periods; t++)
        plant->machines->shifts[t].capacity = capacity;
    return plant;
}

Plant *lots_random_case(int seed, int machines, int products, int periods, double load)
{
    Random random = random_from_seed(seed);
    Plant *plant = lots_plain_case(machines, products, periods, 0);
    Repertoire *makes = plant->machines->makes;
    plant->whole_units = one_in(&random, 3);
    for (int j = 0; j < products; j++)
        draw_product(&random, &plant->products[j], &makes->routings[j]);
    draw_setups(&random, plant);

    bool has_calendar = one_in(&random, 2);
    int usual = random_between(&random, 2, 4);
    double time = 0;
    for (int t = 0; t < periods; t++) {
        plant->machines->shifts[t].capacity =
            has_calendar && one_in(&random, 3) ? random_below(&random, 6) : usual;
        time += machines * plant->machines->shifts[t].capacity;
    }
    for (int left = (int)(load * time), part; left > 0; left -= part) {
        part = min_int(random_between(&random, 1, 3), left);
        int j = random_below(&random, products);
        int t = random_below(&random, periods);
        plant->products[j].demand[max_int(t, random_below(&random, periods))] +=
            quantity_of(&makes->routings[j], part);
    }
    return plant;
}

Plant *lots_tiny_case(int seed)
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
    const Plant *plant;
    int place[MOST_DIGITS + 1]; /* each digit's value; past the last, the number of states */
    int states;
    double *cost, *next;
} Table;

static const Routing *routing_of(const Plant *plant, int j)
{
    return &plant->machines->makes->routings[j];
}

static int digit(const Table *table, int state, int at)
{
    return state % table->place[at + 1] / table->place[at];
}

static Table new_table(const Plant *plant)
{
    Table table = {plant, {1}};
    int at = 0;
    for (; at < plant->product_count; at++) {
        const Product *product = &plant->products[at];
        double wanted = product->safety_stock - product->initial_stock;
        for (int t = 0; t < plant->period_count; t++)
            wanted += product->demand[t];
        table.place[at + 1] =
            table.place[at] *
            (1 + (int)(ceil(max_double(wanted, 0)) * routing_of(plant, at)->unit_time));
    }
    /* The highest setup digit stands for none. */
    for (int m = 0; m < plant->machine_count; m++, at++)
        table.place[at + 1] = table.place[at] * (plant->product_count + 1);
    table.states = table.place[at];
    table.cost = NEW(double, table.states);
    table.next = NEW(double, table.states);
    return table;
}

static bool may_start_in(const Table *table, int state)
{
    const Plant *plant = table->plant;
    int none = plant->product_count;
    for (int m = 0; m < plant->machine_count; m++) {
        int given = plant->machines[m].initial_setup, setup = digit(table, state, none + m);
        if (given != ANY_SETUP && setup != (given == NOT_SET_UP ? none : given))
            return false;
    }
    return state % table->place[none] == 0;
}

/* The state after making product j for `time`; -1 if that cannot be, or is of no use. */
static int after_making(const Table *table, int state, int j, int time)
{
    const Plant *plant = table->plant;
    if (time == 0 || state < 0)
        return state;
    if (j == plant->product_count ||
        (plant->whole_units && time % (int)routing_of(plant, j)->unit_time != 0) ||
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
    const Plant *plant = table->plant;
    int count = plant->product_count, from = digit(table, state, count + machine);
    for (int before = 0; before <= capacity; before++) {
        int made = after_making(table, state, from, before);
        offer(table, made, table->cost[state]);
        for (int to = 0; to < count && made >= 0 && capacity > 0; to++) {
            Setup setup = plant->machines->makes->changeovers && from < count
                              ? plant->machines->makes->changeovers[from * count + to]
                              : routing_of(plant, to)->setup;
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
    for (int j = 0; j < table->plant->product_count; j++) {
        const Product *product = &table->plant->products[j];
        double stock = product->initial_stock +
                       digit(table, state, j) / routing_of(table->plant, j)->unit_time;
        for (int t = 0; t <= period; t++)
            stock -= product->demand[t];
        cost += product->holding_cost * max_double(stock, 0);
        if (stock < product->safety_stock)
            cost += product->backlog_cost * (product->safety_stock - stock);
    }
    return cost;
}

LotsTruth lots_brute_force(const Plant *plant)
{
    Table table = new_table(plant);
    LotsTruth truth = {0};
    for (int state = 0; state < table.states; state++)
        table.cost[state] = may_start_in(&table, state) ? 0 : INFINITY;
    for (int t = 0; t < plant->period_count && !truth.first_short_period; t++) {
        for (int m = 0; m < plant->machine_count; m++)
            run_machine(&table, m, (int)plant->machines->shifts[t].capacity);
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
