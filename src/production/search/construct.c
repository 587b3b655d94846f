#include "production/search/construct.h"

#include "common/compare.h"
#include "common/sort.h"
#include "production/search/state/edit.h"
#include "production/search/temperature.h"

#define NOISE 1e-9

typedef struct {
    double idle;
    int changeovers;
} Room;

typedef struct {
    double added;
    int periods; /* that a lot should last */
    int route;   /* the one that last had room */
    /* The periods after `open` and up to `full` have no room for it. */
    int open, full;
} Want;

typedef struct {
    Search *search;
    Room *rooms;      /* by cell */
    Want *wants;      /* by product */
    int *last_filled; /* by machine: a period, or -1 */
} Builder;

static Room *room_of(const Builder *builder, const Cell *cell)
{
    return &builder->rooms[cell - builder->search->cells];
}

static double shortage(const Builder *builder, int product, int period)
{
    const Item *item = &builder->search->items[product];
    double missing =
        item->safety_stock - item->levels[period].stock - builder->wants[product].added;
    return missing > item->dust ? missing : 0;
}

/* As much of `wanted`, rounded up, as fits into the time. */
static double amount_within(const Search *search, const Route *route, double wanted, double time)
{
    double step = route->step > 0 ? route->step : search->plant->whole_units;
    double most = time * route->rate;
    return step > 0 ? step * min_double(ceil(wanted / step - NOISE), floor(most / step + NOISE))
                    : min_double(wanted, most);
}

static void extend_run(Builder *builder, Cell *cell, Run *run, double wanted)
{
    Room *room = room_of(builder, cell);
    double amount = amount_within(builder->search, run->route, wanted, room->idle);
    if (amount <= builder->search->items[run->route->product].dust)
        return;
    run->quantity += amount;
    room->idle -= amount * run->route->unit_time;
    builder->wants[run->route->product].added += amount;
}

static Room after_changeover(Room room, const Route *from, const Route *to, int sign)
{
    return (Room){room.idle - sign * route_setup(from, to).time,
                  room.changeovers + sign * route_changes(from, to)};
}

static bool is_within_limits(const Search *search, Room room)
{
    return room.idle >= -NOISE && room.changeovers <= search->plant->max_changeovers;
}

/* A run at the cell's end, if it can be a valid lot by itself and leaves the next cell valid. */
static void append_run(Builder *builder, Cell *cell, const Route *route, double wanted)
{
    Search *search = builder->search;
    int *last_filled = &builder->last_filled[cell->machine];
    const Route *before = cell_route_before(
        search_cell(search, cell->machine, min_int(cell->period, *last_filled)) + 1);
    Room own = after_changeover(*room_of(builder, cell), before, route, 1);
    double amount = amount_within(search, route, max_double(wanted, route->min_lot), own.idle);
    if (!is_within_limits(search, own) || amount <= search->items[route->product].dust ||
        amount < route->min_lot * (1 - NOISE))
        return;
    if (cell->period < *last_filled) {
        const Cell *next = cell + 1;
        while (next->count == 0)
            next++;
        Room theirs = after_changeover(*room_of(builder, next), before, next->runs->route, -1);
        theirs = after_changeover(theirs, route, next->runs->route, 1);
        if (!is_within_limits(search, theirs))
            return;
        *room_of(builder, next) = theirs;
    }
    cell_reserve(cell, cell->count + 1);
    cell->runs[cell->count++] = (Run){route, amount};
    *room_of(builder, cell) = (Room){own.idle - amount * route->unit_time, own.changeovers};
    *last_filled = max_int(*last_filled, cell->period);
    builder->wants[route->product].added += amount;
}

/* Returns whether that covers what is short in period `due`. */
static bool make_in_period(Builder *builder, int product, int period, int due)
{
    const ProductRoutes *routes = &builder->search->routes.of_product[product];
    Want *want = &builder->wants[product];
    for (int left = routes->route_count; left > 0; left--) {
        const Route *route = routes->routes[want->route];
        Cell *cell = search_cell(builder->search, route->machine, period);
        if (room_of(builder, cell)->idle > NOISE) {
            int at = cell_find(cell, route);
            if (at >= 0)
                extend_run(builder, cell, &cell->runs[at], shortage(builder, product, due));
            else
                append_run(builder, cell, route, shortage(builder, product, due));
            if (shortage(builder, product, due) == 0)
                return true;
        }
        want->route = want->route + 1 < routes->route_count ? want->route + 1 : 0;
    }
    return false;
}

/* What finds no room stays short, and is tried again with the next period. */
static void make_by(Builder *builder, int product, int due)
{
    Want *want = &builder->wants[product];
    int earliest = due - min_int(builder->search->plant->products[product].shelf_life, due);
    int period = due;
    while (period >= earliest && !make_in_period(builder, product, period, due)) {
        host_poll();
        period = period - 1 == want->full ? want->open : period - 1;
    }
    if (period < due) {
        want->open = period;
        want->full = due;
    }
}

/* Idle time goes to the later demand of what is running anyway, which saves changeovers. */
static void lengthen_lots(Builder *builder, int period)
{
    Search *search = builder->search;
    for (int m = 0; m < search->plant->machine_count; m++) {
        Cell *cell = search_cell(search, m, period);
        for (Run *run = cell->runs; run < cell->runs + cell->count; run++) {
            int product = run->route->product;
            int last = min_int(period + builder->wants[product].periods, search->period_count) - 1;
            extend_run(builder, cell, run, shortage(builder, product, last));
        }
    }
}

static Builder builder_new(Search *search, double cover)
{
    const Plant *plant = search->plant;
    Builder builder = {search, NEW(Room, (size_t)plant->machine_count * (plant->period_count + 1)),
                       NEW(Want, plant->product_count), NEW(int, plant->machine_count)};
    for (int m = 0; m < plant->machine_count; m++) {
        builder.last_filled[m] = -1;
        for (int t = 0; t < plant->period_count; t++) {
            const Cell *cell = search_cell(search, m, t);
            *room_of(&builder, cell) = (Room){-cell->price.excess, cell->price.changeovers};
            builder.last_filled[m] = cell->count > 0 ? t : builder.last_filled[m];
        }
    }
    double changeover = search_typical_changeover(search);
    for (int j = 0; j < plant->product_count; j++) {
        const Item *item = &search->items[j];
        double economic = sqrt(2 * changeover / (item->holding * item->usual_demand + 1e-300));
        double longest = min_int(plant->products[j].shelf_life, plant->period_count) + 1.0;
        builder.wants[j] = (Want){.periods = (int)min_double(1 + cover * economic, longest),
                                  .route = j % max_int(search->routes.of_product[j].route_count, 1),
                                  .open = -1,
                                  .full = -1};
    }
    return builder;
}

/* First those that may not be late, and of those the ones with the fewest machines. */
static int *products_by_urgency(const Search *search)
{
    const Plant *plant = search->plant;
    double *ease = NEW(double, plant->product_count);
    for (int j = 0; j < plant->product_count; j++)
        ease[j] = search->routes.of_product[j].route_count +
                  (isfinite(plant->products[j].backlog_cost) ? plant->machine_count : 0);
    int *order = sort_order(ease, plant->product_count);
    host_free(ease);
    return order;
}

bool search_construct(Search *search, double cover, double deadline)
{
    Builder builder = builder_new(search, cover);
    int *order = products_by_urgency(search), t = 0;
    for (; t < search->period_count && host_now() < deadline; t++) {
        for (int i = 0; i < search->plant->product_count; i++) {
            host_poll();
            if (shortage(&builder, order[i], t) > 0)
                make_by(&builder, order[i], t);
        }
        lengthen_lots(&builder, t);
    }
    host_free(order);
    host_free(builder.rooms);
    host_free(builder.wants);
    host_free(builder.last_filled);
    return t == search->period_count;
}
