#include "production/search/state/state.h"

#include <string.h>

#include "common/compare.h"

#define FIRST_ROOM 4
#define DUST 1e-11

static void add_cells(Search *search)
{
    const Plant *plant = search->plant;
    size_t count = (size_t)plant->machine_count * (plant->period_count + 1);
    Run *runs = NEW(Run, count * FIRST_ROOM);
    search->cells = NEW(Cell, count);
    search->working = NEW(Cell *, count);
    search->faulty = NEW(Cell *, count);
    search->trial.cells = NEW(SavedCell, count);
    search->trial.repriced = host_alloc_unzeroed(count, sizeof(Repriced));
    for (int m = 0; m < plant->machine_count; m++) {
        host_poll();
        const Machine *machine = &plant->machines[m];
        *search_cell(search, m, -1) =
            (Cell){.machine = m,
                   .period = -1,
                   .price.out = {search->routes.of_machine[m].opening, -machine->open_lot.least,
                                 machine->open_lot.step}};
        for (int t = 0; t < plant->period_count; t++, runs += FIRST_ROOM) {
            Cell *cell = search_cell(search, m, t);
            *cell = (Cell){runs, .room = FIRST_ROOM, .machine = m, .period = t,
                           .shift = machine->shifts[t]};
            if (cell_works(cell) && machine->makes->count > 0)
                search->working[search->working_count++] = cell;
        }
    }
}

static Item new_item(const Plant *plant, int j, Level *levels)
{
    const Product *product = &plant->products[j];
    double total = fabs(product->initial_stock) + product->safety_stock;
    for (int t = 0; t < plant->period_count; t++)
        total += product->demand[t];
    double least = !isfinite(product->safety_cost) && product->safety_stock > 0
                       ? product->safety_stock
                   : isfinite(product->backlog_cost) ? -INFINITY
                                                     : 0;
    return (Item){.levels = levels,
                  .fresh = product->shelf_life < plant->period_count
                               ? production_fresh_limits(plant, j)
                               : NULL,
                  .holding = product->holding_cost,
                  .safety_stock = product->safety_stock,
                  .space = product->space,
                  .late = isfinite(product->backlog_cost) ? product->backlog_cost : 0,
                  .thin = isfinite(product->safety_cost) ? product->safety_cost : 0,
                  .usual_demand = total / plant->period_count,
                  .dust = DUST * total,
                  .least = least - FAULT_DUSTS * DUST * total,
                  .first_touched = INT_MAX,
                  .last_touched = -1};
}

/* Weighted by demand, since products may be counted in grams or in tons. */
static void find_usual_sizes(Search *search)
{
    double hours = 0, work = 0, units = 0, space = 0;
    for (int i = 0; i < search->working_count; i++)
        hours += shift_hours(&search->working[i]->shift) / search->working_count;
    for (int j = 0; j < search->plant->product_count; j++) {
        const ProductRoutes *routes = &search->routes.of_product[j];
        double demand = routes->route_count ? search->items[j].usual_demand : 0;
        work += routes->route_count ? demand * routes->routes[0]->unit_time : 0;
        units += demand;
        space += demand * search->items[j].space;
    }
    /* Hours that no demand could fill, such as a capacity of 1e9, say nothing of a lot's size. */
    search->usual_hours = work > 0 ? min_double(hours, work * search->period_count) : hours;
    search->usual_unit_time = work > 0 ? work / units : 1;
    search->usual_space = space > 0 ? search->usual_hours * space / work : 1;
}

Search *search_new(const Plant *plant, uint64_t seed)
{
    int periods = plant->period_count;
    Search *search = NEW(Search, 1);
    *search = (Search){.plant = plant,
                       .routes = search_routes_new(plant),
                       .period_count = periods,
                       .items = NEW(Item, plant->product_count),
                       .random = random_from_seed(seed),
                       .trial.products = NEW(int, plant->product_count)};
    add_cells(search);
    Level *levels = NEW(Level, (size_t)plant->product_count * periods);
    for (int j = 0; j < plant->product_count; j++) {
        host_poll();
        search->items[j] = new_item(plant, j, levels + (size_t)j * periods);
    }
    find_usual_sizes(search);
    if (plant->room) {
        search->stores = NEW(Store, periods);
        for (int t = 0; t < periods; t++)
            search->stores[t].room = plant->room[t];
    }
    return search;
}

/* The first runs of all cells share a block, so none can be resized. */
void cell_reserve(Cell *cell, int count)
{
    if (count <= cell->room)
        return;
    cell->room = 2 * count;
    cell->runs = memcpy(NEW(Run, cell->room), cell->runs, cell->count * sizeof(Run));
}

void search_save(const Search *search, Snapshot *snapshot)
{
    if (!snapshot->counts)
        snapshot->counts = NEW(int, search->working_count);
    for (int i = 0, at = 0; i < search->working_count; i++) {
        const Cell *cell = search->working[i];
        RESERVE(snapshot->runs, snapshot->room, at + cell->count + 1);
        memcpy(snapshot->runs + at, cell->runs, cell->count * sizeof(Run));
        at += snapshot->counts[i] = cell->count;
    }
}

void search_load(Search *search, const Snapshot *snapshot)
{
    for (int i = 0, at = 0; i < search->working_count; i++) {
        Cell *cell = search->working[i];
        cell_reserve(cell, snapshot->counts[i]);
        at += cell->count = snapshot->counts[i];
        memcpy(cell->runs, snapshot->runs + at - cell->count, cell->count * sizeof(Run));
    }
}
