#include "production/search/moves/eject.h"

#include "production/search/moves/lane.h"

#define LONGEST_CHAIN 3

static Place pick_other_run(Search *search, Cell *cell, const Route *kept)
{
    if (cell->count == 0)
        return (Place){0};
    int at = pick_below(search, cell->count);
    if (cell->runs[at].route == kept)
        at = (at + 1) % cell->count;
    return (Place){cell, cell->runs[at].route, at};
}

/* The run at the cell's edge can slide into the next period, and need no changeover there. */
static Place slide_target(const Search *search, Place from, int direction)
{
    Cell *next = from.cell + direction;
    if (from.cell->period + direction >= search->period_count || !cell_works(next))
        return (Place){0};
    return (Place){next, from.route, cell_find(next, from.route)};
}

static double rounded_up(const Search *search, const Route *route, double amount, bool in_steps)
{
    double step = in_steps && route->step > 0 ? route->step : search->plant->whole_units;
    return step > 0 ? step * ceil(amount / step - 1e-9) : amount;
}

void eject_overload(Search *search, Cell *cell, const Route *kept)
{
    int direction = pick_direction(search);
    bool slides = pick_chance(search, 0.33);
    for (int link = 0; link < LONGEST_CHAIN; link++) {
        double excess = lane_excess(search, cell);
        if (excess <= 1e-9 || cell->count == 0)
            return;
        int edge = direction > 0 ? cell->count - 1 : 0;
        Place from = slides ? (Place){cell, cell->runs[edge].route, edge}
                            : pick_other_run(search, cell, kept);
        Place to =
            slides ? slide_target(search, from, direction) : pick_sibling(search, from, direction);
        if (!to.cell)
            return;
        double wanted = rounded_up(search, from.route, excess * from.route->rate, !slides);
        double amount = min_double(wanted, place_quantity(from));
        edit_take(search, cell, from.at, amount);
        edit_put(search, to.cell, (Run){to.route, amount});
        if (amount == wanted) {
            cell = to.cell;
            kept = to.route;
        }
        if (pick_chance(search, 0.23))
            return;
    }
}

void eject_refill(Search *search, Cell *cell, const Route *kept)
{
    double idle = -lane_excess(search, cell);
    Place to = pick_other_run(search, cell, kept);
    if (idle <= 1e-9 || !to.cell)
        return;
    int direction = pick_direction(search);
    Place from = pick_sibling(search, to, direction);
    if (!from.cell)
        return;
    double amount = min_double(-rounded_up(search, to.route, -idle * to.route->rate, true),
                               place_quantity(from));
    const Item *item = &search->items[to.route->product];
    if (from.cell->period < cell->period && !search->plant->whole_units && to.route->step == 0)
        amount = min_double(amount, least_free_stock(item, from.cell->period, cell->period));
    if (amount <= item->dust)
        return;
    edit_add(search, cell, to.at, amount);
    edit_take(search, from.cell, from.at, amount);
}
