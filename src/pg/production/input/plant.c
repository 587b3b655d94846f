#include "pg/production/input/plant.h"

#include "common/compare.h"
#include "pg/production/input/changeovers.h"
#include "pg/production/input/dues.h"
#include "pg/production/input/products.h"
#include "pg/production/input/routings.h"
#include "pg/production/input/setups.h"
#include "pg/production/input/shifts.h"

typedef struct {
    const PlantArguments *given;
    Input input;
    Dues demand, receipts;
    Table products, own_routings;
    const Table *routings; /* those, or products with a column of machines; NULL without either */
} Reader;

static void read_routings(Reader *reader)
{
    const PlantArguments *given = reader->given;
    bool same = given->routings && given->products && strcmp(given->routings, given->products) == 0;
    if (table_has(&reader->products, MACHINE) && (same || !given->routings)) {
        reader->routings = &reader->products;
    } else if (given->routings) {
        reader->own_routings = production_read_routings(given->routings);
        reader->routings = &reader->own_routings;
        if (table_has(&reader->products, MACHINE))
            host_warn("Put who can make what in routings.", "%s is ignored, as routings are given",
                      table_place(&reader->products, -1, MACHINE));
    }
}

static Names *name_products(const Reader *reader)
{
    Names *names = names_new(NAMES_EXACT);
    table_collect(reader->given->products ? &reader->products : &reader->demand.table, PRODUCT,
                  names);
    if (!reader->given->products && reader->routings)
        table_collect(reader->routings, PRODUCT, names);
    host_check_limit(names_count(names), PRODUCTION_MAX_PRODUCTS, "products");
    names_sort(names);
    return names;
}

/* The argument, or else the column of demand; NAN without either. */
static double shop_figure(const Reader *reader, double argument, Field field, const char *hint)
{
    return isnan(argument) ? *table_agreed(&reader->demand.table, field, NULL, 1, hint) : argument;
}

static Names *name_machines(const Reader *reader)
{
    Names *names = names_new(NAMES_EXACT);
    double count = shop_figure(reader, reader->given->machines, MACHINES,
                               "Give all rows the same number of machines.");
    if (!reader->routings && isnan(count))
        host_fail(ERR_NULL_VALUE,
                  reader->given->paper
                      ? "Pass machines => 1 or more, or give it in a column of demand."
                      : "Pass routings, which say who can make what, or machines => 1 or more.",
                  "the number of machines is not given");
    if (!reader->routings) {
        for (int m = 1; m <= (int)count; m++)
            names_add(names, host_format("%d", m));
        return names;
    }
    table_collect(reader->routings, MACHINE, names);
    if (names_count(names) == 0)
        source_fail(reader->routings->source, -1, -1, ERR_NULL_VALUE,
                    "List who can make what, or leave routings out and pass machines.",
                    "names no machine");
    if (!isnan(count) && count != names_count(names))
        host_warn("Leave it out.", "machines (%.0f) is ignored, as the routings name %d", count,
                  names_count(names));
    names_sort(names);
    return names;
}

static Plant *new_plant(const Reader *reader, int period_count)
{
    const Input *input = &reader->input;
    Plant *plant = production_plant_new(names_count(input->products), period_count,
                                        input->machines ? names_count(input->machines) : 1);
    for (int j = 0; j < plant->product_count; j++)
        plant->products[j].name = names_at(input->products, j);
    for (int m = 0; input->machines && m < plant->machine_count; m++)
        plant->machines[m].name = names_at(input->machines, m);
    plant->numbered_machines = !reader->routings;
    plant->periods_before = input->calendar.periods_before;
    plant->dates = input->calendar.dates;
    plant->clock_times = input->calendar.clock_times;
    plant->whole_units = reader->given->whole_units;
    plant->span = reader->given->span;
    plant->max_changeovers = reader->given->max_changeovers;
    return plant;
}

static void fill_hours(const Reader *reader)
{
    const Input *input = &reader->input;
    const Plant *plant = input->plant;
    double usual = shop_figure(reader, reader->given->capacity, CAPACITY,
                               "Give capacity that differs by period in a calendar.");
    Shift *shifts =
        production_shifts(&input->calendar, input_machines(input, &input->calendar.table),
                          input->machines, plant->period_count, usual);
    for (int m = 0; m < plant->machine_count; m++)
        for (int t = 0; t < plant->period_count; t++) {
            if (isnan(shifts->capacity))
                host_fail(
                    ERR_NULL_VALUE,
                    "Pass capacity => the time that one machine has in a period, or give it in a "
                    "column of demand or calendar.",
                    "no capacity is given for %s%s",
                    table_has(&input->calendar.table, MACHINE)
                        ? host_format("%s in ", production_machine_name(plant, m))
                        : "",
                    production_period_name(plant, t));
            plant->machines[m].shifts[t] = *shifts++;
        }
}

static void fill_repertoires(const Reader *reader, Routing *usual)
{
    Plant *plant = reader->input.plant;
    if (reader->routings) {
        production_fill_routings(&reader->input, reader->routings, usual);
        return;
    }
    if (!reader->given->paper)
        host_check_limit((double)plant->product_count * plant->machine_count,
                         PRODUCTION_MAX_ROUTINGS, "routings");
    Repertoire *all = NEW(Repertoire, 1);
    *all = (Repertoire){plant->product_count, usual};
    for (int m = 0; m < plant->machine_count; m++)
        plant->machines[m].makes = all;
}

/* What stock and receipts cover may be bought in, and needs no routing. */
static void require_routings(const Plant *plant, const Dues *demand, const int *products)
{
    bool *may_pass = NEW(bool, plant->product_count);
    for (const Machine *machine = plant->machines; machine < plant->machines + plant->machine_count;
         machine++)
        for (int i = 0; i < machine->makes->count; i++)
            may_pass[machine->makes->routings[i].product] = true;
    for (const Due *due = demand->dues; due < demand->dues + demand->count; due++) {
        int j = products[due->row];
        if (may_pass[j] || due->period >= plant->period_count)
            continue;
        host_poll();
        const Product *product = &plant->products[j];
        double wanted = 0, there = product->initial_stock;
        for (int t = 0; t < plant->period_count; t++) {
            wanted += product->demand[t];
            there += product->receipts[t];
        }
        if (wanted > there * (1 + 1e-9))
            table_fail(&demand->table, due->row, PRODUCT,
                       "Add a row to routings that says which machine makes it.", "has no routing");
        may_pass[j] = true;
    }
}

static void read_setups(const Reader *reader, StoredPlan *previous)
{
    const Input *input = &reader->input;
    production_read_initial_setup(reader->given->initial_setup, input);
    StoredPlan stored = {0};
    if (reader->given->previous) {
        stored = production_read_stored("previous", reader->given->previous, false);
        production_place_stored(&stored, input, false);
        production_order_stored(&stored, input->plant);
        production_follow_history(&stored, input);
    }
    if (previous)
        *previous = stored;
    production_read_changeovers(reader->given->changeovers, input);
}

static void fill_plant(Reader *reader, Purpose purpose)
{
    Input *input = &reader->input;
    ProductRows listed = {&reader->products,
                          input_products(input, &reader->products, PRODUCT, true)};
    ProductRows demand = {&reader->demand.table,
                          input_products(input, &reader->demand.table, PRODUCT, true)};
    Routing *usual =
        production_fill_products(input, listed, demand, reader->routings == &reader->products);
    production_add_dues(input->plant, &reader->demand, demand.products, false);
    production_add_dues(
        input->plant, &reader->receipts,
        input_products(input, &reader->receipts.table, PRODUCT, input->products_listed), true);
    if (!isnan(reader->given->storage))
        production_limit_store(input->plant, reader->given->storage);
    if (purpose == FOR_STOCK)
        return;
    input_find_unused_machines(input);
    fill_hours(reader);
    fill_repertoires(reader, usual);
    if (purpose == FOR_SCHEDULE && reader->routings)
        require_routings(input->plant, &reader->demand, demand.products);
}

Input production_read_plant(const PlantArguments *given, Purpose purpose, StoredPlan *previous)
{
    if (!given->demand)
        host_fail(ERR_NULL_VALUE,
                  "Give the name of a table or view, one SELECT, or a schema that has \"demand\".",
                  "argument \"demand\" must not be NULL or blank");
    Reader reader = {given, {given->paper, .products_listed = given->products != NULL}};
    Input *input = &reader.input;
    input->calendar = production_read_calendar(given->calendar, given->paper);
    reader.demand = production_read_demand(given->demand, &input->calendar, given->paper);
    reader.receipts = production_read_receipts(given->receipts, &input->calendar);
    reader.products = production_read_products(given->products, given->paper);
    read_routings(&reader);
    input->products = name_products(&reader);

    const Calendar *calendar = &input->calendar;
    int period_count = calendar->is_horizon ? calendar->count
                                            : max_int(calendar->count, reader.demand.period_count);
    /* Without demand, a calendar may still have safety stock to build, or firm work. */
    if (reader.demand.table.rows == 0 &&
        (given->paper || period_count == 0 || names_count(input->products) == 0))
        return *input;
    if (names_count(input->products) == 0)
        input_products(input, &reader.demand.table, PRODUCT, true);
    input->machines = purpose == FOR_STOCK ? NULL : name_machines(&reader);
    input->plant = new_plant(&reader, period_count);
    fill_plant(&reader, purpose);
    source_free(reader.demand.table.source);
    host_free(reader.demand.dues);
    if (purpose != FOR_STOCK)
        read_setups(&reader, previous);
    return *input;
}
