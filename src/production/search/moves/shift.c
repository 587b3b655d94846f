/* Moves that take a quantity of one product to another period or machine. */
#include "production/search/moves/moves.h"

#include "production/search/moves/eject.h"
#include "production/search/moves/pick.h"

static void transfer(Search *search, Place from, Place to, double amount)
{
    edit_take(search, from.cell, from.at, amount);
    edit_put(search, to.cell, (Run){to.route, amount});
}

static bool follow_up(Search *search, Place from, Place to)
{
    if (pick_chance(search, 0.4))
        eject_overload(search, to.cell, to.route);
    if (from.cell->toll.price > 0 && pick_chance(search, 0.22))
        eject_refill(search, from.cell, from.route);
    return true;
}

bool move_between_runs(Search *search)
{
    Place from = pick_run(search);
    Place to = from.cell ? pick_sibling(search, from, pick_direction(search)) : from;
    if (!to.cell)
        return false;
    double amount = pick_amount(search, from, to);
    if (amount <= 0)
        return false;
    transfer(search, from, to, amount);
    return follow_up(search, from, to);
}

bool move_split_run(Search *search)
{
    Place from = pick_run(search);
    Place to = from.cell ? pick_target(search, from) : from;
    if (!to.cell)
        return false;
    double amount = pick_amount(search, from, to);
    if (amount <= 0)
        return false;
    if (to.at < 0 && amount < to.route->min_lot && cell_route_before(to.cell) != to.route &&
        pick_chance(search, 0.8))
        amount = min_double(to.route->min_lot, place_quantity(from));
    transfer(search, from, to, amount);
    return follow_up(search, from, to);
}

/*
 * A run that goes later leaves the demand between to the run before it; one that goes earlier
 * takes that demand over. Returns what it then makes.
 */
static double share_with_earlier_run(Search *search, Place from, Place to)
{
    const Item *item = &search->items[from.route->product];
    int t = from.cell->period, u = to.cell->period;
    double quantity = place_quantity(from);
    Place earlier = pick_sibling(search, from, -1);
    if (!earlier.cell || earlier.cell->period >= min_int(t, u))
        return quantity;
    double gained = t < u ? min_double(least_free_stock(item, t, u) - quantity, 0)
                          : max_double(least_free_stock(item, earlier.cell->period, u), 0);
    gained = pick_rounding(search, to.route, gained, true);
    gained = min_double(max_double(gained, -quantity), place_quantity(earlier));
    if (gained > 0)
        edit_take(search, earlier.cell, earlier.at, gained);
    else
        edit_add(search, earlier.cell, earlier.at, -gained);
    return quantity + gained;
}

bool move_whole_run(Search *search)
{
    Place from = pick_run(search);
    Place to = from.cell ? pick_target(search, from) : from;
    if (!to.cell)
        return false;
    double quantity = place_quantity(from);
    if (to.cell->period != from.cell->period && pick_chance(search, 0.5))
        quantity = share_with_earlier_run(search, from, to);
    edit_remove(search, from.cell, from.at);
    if (quantity > search->items[from.route->product].dust)
        edit_put(search, to.cell, (Run){to.route, quantity});
    return follow_up(search, from, to);
}

/* The run before it takes what is needed until the run after it, which takes the rest. */
bool move_merge_run(Search *search)
{
    Place from = pick_run(search);
    if (!from.cell)
        return false;
    Place earlier = pick_sibling(search, from, -1), later = pick_sibling(search, from, 1);
    if (!earlier.cell && !later.cell)
        return false;
    double quantity = place_quantity(from), deferred = earlier.cell ? 0 : quantity;
    if (earlier.cell && later.cell && pick_chance(search, 0.8)) {
        double free = least_free_stock(&search->items[from.route->product], from.cell->period,
                                       later.cell->period);
        deferred = min_double(max_double(free, 0), quantity);
        deferred = min_double(pick_rounding(search, from.route, deferred, true), quantity);
    }
    if (later.cell && deferred > 0)
        edit_add(search, later.cell, later.at, deferred);
    if (earlier.cell)
        edit_add(search, earlier.cell, earlier.at, quantity - deferred);
    edit_remove(search, from.cell, from.at);
    return follow_up(search, from, earlier.cell ? earlier : later);
}

/* Two products swap time between the same two cells, so that neither cell gets fuller. */
bool move_trade_time(Search *search)
{
    Place from = pick_run(search);
    if (!from.cell)
        return false;
    Place to = pick_chance(search, 0.5) ? pick_sibling(search, from, pick_direction(search))
                                        : pick_target(search, from);
    if (!to.cell || to.cell->count == 0)
        return false;
    int at = pick_below(search, to.cell->count);
    Run other = to.cell->runs[at];
    const Route *back = search_route(&search->routes, other.route->product, from.cell->machine);
    if (!back || back == from.route)
        return false;
    double amount = pick_chance(search, 0.4) ? place_quantity(from) : pick_amount(search, from, to);
    double hours =
        amount * to.route->unit_time + (pick_chance(search, 0.5) ? to.cell->price.excess : 0);
    double returned = pick_rounding(search, back, hours * other.route->rate, true);
    returned = min_double(returned, other.quantity);
    if (amount <= 0 || returned <= search->items[back->product].dust)
        return false;
    edit_take(search, to.cell, at, returned);
    transfer(search, from, to, amount);
    edit_put(search, from.cell, (Run){back, returned});
    return true;
}
