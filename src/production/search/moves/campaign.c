/* Moves for lots that last many periods. They push their neighbours aside to make room. */
#include "production/search/moves/moves.h"

#include "production/search/moves/lane.h"
#include "production/search/state/cost.h"

#define MOST_LOTS 4

typedef struct {
    Run lots[MOST_LOTS];
    int count;
} Lots;

/* The run's lot, and now and then some that follow it. */
static Span pick_lots(Search *search, Place place)
{
    Span span = lane_lot(search, place);
    for (int count = 1; count < MOST_LOTS && pick_chance(search, 0.23); count++) {
        Place next = lane_neighbour(search, span.last, 1);
        if (!next.cell)
            break;
        span.last = lane_lot(search, next).last;
    }
    return span;
}

/* As runs of another machine. False if that cannot make them all. */
static bool read_lots(Search *search, Span span, int machine, Lots *lots)
{
    const Route *route = NULL;
    lots->count = 0;
    for (Place place = span.first;; place = lane_neighbour(search, place, 1)) {
        if (lots->count == 0 || place.route != route) {
            route = place.route;
            Run *lot = &lots->lots[lots->count++];
            *lot = (Run){search_route(&search->routes, route->product, machine)};
            if (!lot->route)
                return false;
        }
        lots->lots[lots->count - 1].quantity += place_quantity(place);
        if (same_place(place, span.last))
            return true;
    }
}

static void remove_span(Search *search, Span span)
{
    for (Cell *cell = span.last.cell; cell >= span.first.cell; cell--) {
        int first = cell == span.first.cell ? span.first.at : 0;
        for (int at = cell == span.last.cell ? span.last.at : cell->count - 1; at >= first; at--)
            edit_remove(search, cell, at);
        search->steps += 2;
    }
}

static void insert_lots(Search *search, Place place, const Lots *lots)
{
    for (int i = 0; i < lots->count; i++)
        edit_insert(search, place.cell, place.at + i, lots->lots[i]);
}

/* A working cell of the machine, at about the time of the span. */
static Cell *pick_cell_near(Search *search, Span span, int machine)
{
    int first = span.first.cell->period, length = span.last.cell->period - first + 1;
    int away = pick_below(search, 1 + ((2 * length + 6) >> pick_below(search, 3)));
    int period = pick_chance(search, 0.3)   ? first + pick_below(search, length)
                 : pick_chance(search, 0.5) ? first - away
                                            : first + length - 1 + away;
    Cell *cell =
        search_cell(search, machine, max_int(min_int(period, search->period_count - 1), 0));
    return cell_works(cell) ? cell : NULL;
}

static int pick_machine(Search *search, Place place)
{
    return pick_chance(search, 0.16) ? place.cell->machine
                                     : pick_route(search, place.route->product)->machine;
}

static Place pick_run_in(Search *search, Cell *cell)
{
    if (!cell)
        return (Place){0};
    if (cell->count == 0)
        return lane_neighbour(search, (Place){cell}, pick_direction(search));
    int at = pick_below(search, cell->count);
    return (Place){cell, cell->runs[at].route, at};
}

/* Between two lots, or now and then within one. */
static void insert_near(Search *search, Cell *cell, const Lots *lots)
{
    Place place = {cell, .at = pick_below(search, cell->count + 1)};
    if (cell->count > 0 && pick_chance(search, 0.9)) {
        Span host = lane_lot(search, pick_run_in(search, cell));
        bool after = pick_chance(search, 0.5);
        place = after ? host.last : host.first;
        place.at += after;
    }
    insert_lots(search, place, lots);
    lane_spill(search, place.cell, pick_direction(search));
}

bool move_lots(Search *search)
{
    Place from = pick_run(search);
    if (!from.cell)
        return false;
    Span span = pick_lots(search, from);
    Cell *to = pick_cell_near(search, span, pick_machine(search, from));
    Lots lots;
    if (!to || !read_lots(search, span, to->machine, &lots))
        return false;
    remove_span(search, span);
    insert_near(search, to, &lots);
    return true;
}

/* At the end of the gap from which a spill in that direction fills it. Returns that cell. */
static Cell *replace_span(Search *search, Span span, const Lots *lots, int push)
{
    remove_span(search, span);
    Place place = push > 0 || span.first.cell == span.last.cell ? span.first
                                                                : (Place){span.last.cell, .at = 0};
    insert_lots(search, place, lots);
    return place.cell;
}

static bool comes_before(Place a, Place b)
{
    return a.cell < b.cell || (a.cell == b.cell && a.at < b.at);
}

bool move_swap_lots(Search *search)
{
    Place place = pick_run(search);
    if (!place.cell)
        return false;
    Span a = pick_lots(search, place);
    Place other = pick_run_in(search, pick_cell_near(search, a, pick_machine(search, place)));
    if (!other.cell)
        return false;
    Span b = pick_lots(search, other);
    Span early = comes_before(a.first, b.first) ? a : b,
         late = comes_before(a.first, b.first) ? b : a;
    Lots going, coming;
    if (!comes_before(early.last, late.first) ||
        !read_lots(search, early, late.first.cell->machine, &going) ||
        !read_lots(search, late, early.first.cell->machine, &coming))
        return false;
    int late_push = pick_direction(search);
    int early_push =
        early.first.cell->machine == late.first.cell->machine ? late_push : pick_direction(search);
    Cell *second = replace_span(search, late, &going, late_push);
    Cell *first = replace_span(search, early, &coming, early_push);
    lane_spill(search, late_push > 0 ? first : second, late_push > 0 ? early_push : late_push);
    lane_spill(search, late_push > 0 ? second : first, late_push > 0 ? late_push : early_push);
    return true;
}

/* All of a lot, or a part of it at any scale. */
static double pick_share(Search *search, Span lot, double whole_chance)
{
    double quantity = lane_quantity(search, lot);
    if (pick_chance(search, whole_chance))
        return quantity;
    double part = quantity * random_unit(&search->random) / (1 << pick_below(search, 3));
    return min_double(pick_rounding(search, lot.first.route, part, true), quantity);
}

/* A run of the product in another lot. */
static Place pick_other_lot(Search *search, Span lot)
{
    int direction = pick_direction(search);
    Place end = direction > 0 ? lot.last : lot.first;
    Place other = pick_sibling(search,
                               pick_chance(search, 0.7) ? end
                               : direction > 0          ? lot.first
                                                        : lot.last,
                               direction);
    bool is_own = !comes_before(other, lot.first) && !comes_before(lot.last, other);
    return is_own ? (Place){0} : other;
}

bool move_between_lots(Search *search)
{
    Place from = pick_run(search);
    if (!from.cell)
        return false;
    Span lot = lane_lot(search, from);
    Place to = pick_other_lot(search, lot);
    if (!to.cell)
        return false;
    double amount = pick_share(search, lot, 0.4);
    int push = pick_direction(search);
    Span host = lane_lot(search, to);
    to = push > 0 ? host.last : host.first;
    edit_add(search, to.cell, to.at, amount);
    lane_take(search, lot, pick_direction(search), amount);
    lane_spill(search, to.cell, push);
    return true;
}

bool move_split_lot(Search *search)
{
    Place from = pick_run(search);
    if (!from.cell)
        return false;
    Span lot = lane_lot(search, from);
    const Route *route = pick_route(search, from.route->product);
    Cell *to = pick_cell_near(search, lot, route->machine);
    double amount = to ? pick_share(search, lot, 0) : 0;
    if (amount <= 0)
        return false;
    lane_take(search, lot, to->period > from.cell->period ? 1 : -1, amount);
    insert_near(search, to, &(Lots){{{route, amount}}, 1});
    return true;
}

static double clock_at(const Cell *cell, int end)
{
    return cell_time_of_runs(cell, cell_route_before(cell), end);
}

/* Returns the first run after that time, which may be the second part of one that it splits. */
static int cut_at(Search *search, Cell *cell, double clock)
{
    const Route *before = cell_route_before(cell);
    for (int at = 0; at < cell->count; before = cell->runs[at++].route) {
        Run run = cell->runs[at];
        clock -= route_setup(before, run.route).time;
        double done =
            search->plant->whole_units ? floor(clock * run.route->rate) : clock * run.route->rate;
        if (done <= 0 || (run.route != before && pick_chance(search, 0.7)))
            return at;
        if (done < run.quantity) {
            if (at + 1 < cell->count && pick_chance(search, 0.7))
                return at + 1;
            edit_add(search, cell, at, done - run.quantity);
            edit_insert(search, cell, at + 1, (Run){run.route, run.quantity - done});
            return at + 1;
        }
        clock -= run.quantity * run.route->unit_time;
    }
    return cell->count;
}

/* Moves `count` runs from `first` on to position `at` of another machine's cell. */
static bool hand_over(Search *search, Cell *from, int first, int count, Cell *to, int at)
{
    for (int i = 0; i < count; i++) {
        Run run = from->runs[first];
        run.route = search_route(&search->routes, run.route->product, to->machine);
        if (!run.route || !cell_works(to))
            return false;
        edit_remove(search, from, first);
        edit_insert(search, to, at + i, run);
    }
    search->steps += 1 + 3 * count;
    return true;
}

/* Two machines trade all that they do from a changeover on, or up to a later one. */
bool move_swap_machines(Search *search)
{
    Place place = pick_run(search);
    int machine = place.cell ? pick_route(search, place.route->product)->machine : 0;
    if (!place.cell || machine == place.cell->machine)
        return false;
    Span span = pick_lots(search, place);
    Cell *own = span.first.cell, *other = search_cell(search, machine, own->period);
    int left = search->period_count - own->period;
    bool to_the_end = left <= LANE_REACH && pick_chance(search, 0.5);
    int periods = to_the_end ? left : span.last.cell->period - own->period + 1;
    double end_clock = clock_at(span.last.cell, span.last.at + 1);
    int own_first = span.first.at, other_first = cut_at(search, other, clock_at(own, own_first));
    int last_end = to_the_end ? 0 : cut_at(search, other + periods - 1, end_clock);
    for (int t = 0; t < periods; t++, own_first = other_first = 0) {
        bool is_cut = t == periods - 1 && !to_the_end;
        int given = (is_cut ? span.last.at + 1 : own[t].count) - own_first;
        int taken = max_int((is_cut ? last_end : other[t].count) - other_first, 0);
        if (!hand_over(search, own + t, own_first, given, other + t, other_first) ||
            !hand_over(search, other + t, other_first + given, taken, own + t, own_first))
            return false;
    }
    int push = pick_direction(search);
    for (int i = 0; i < periods; i++) {
        lane_spill(search, own + (push > 0 ? i : periods - 1 - i), push);
        lane_spill(search, other + (push > 0 ? i : periods - 1 - i), push);
    }
    return true;
}
