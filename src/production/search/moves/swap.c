/* Moves that take a stretch of neighbouring runs, such as a family, to another cell. */
#include "production/search/moves/moves.h"

#include "production/search/moves/eject.h"
#include "production/search/moves/pick.h"

#define LONGEST_STRETCH 16

typedef struct {
    Run runs[LONGEST_STRETCH];
    int count;
} Stretch;

static double changeover_before(const Cell *cell, int at)
{
    Setup setup = route_setup(cell->runs[at - 1].route, cell->runs[at].route);
    return setup.cost + setup.time * (cell->toll.price + 1e-9);
}

/* Grows a stretch around a run across its cheaper edge, so that it tends to end at dear ones. */
static int pick_stretch(Search *search, const Cell *cell, int *first)
{
    int end = *first + 1, length = 1 + pick_below(search, min_int(cell->count, LONGEST_STRETCH));
    if (pick_chance(search, 0.5))
        length = 1 + pick_below(search, length);
    while (end - *first < length) {
        double left = *first > 0 ? changeover_before(cell, *first) : INFINITY;
        double right = end < cell->count ? changeover_before(cell, end) : INFINITY;
        if (*first > 0 && (left < right || (left == right && pick_chance(search, 0.5))))
            --*first;
        else
            end++;
    }
    return length;
}

/* Takes the runs out, as runs of another machine. False if that cannot make them all. */
static bool lift(Search *search, Cell *cell, int first, int count, int machine, Stretch *stretch)
{
    for (int i = 0; i < count; i++) {
        Run run = cell->runs[first + i];
        if (machine != cell->machine)
            run.route = search_route(&search->routes, run.route->product, machine);
        if (!run.route)
            return false;
        stretch->runs[i] = run;
    }
    stretch->count = count;
    while (count > 0)
        edit_remove(search, cell, first + --count);
    return true;
}

/* Products that the cell makes already join their runs; the rest go in as one, either way round. */
static void drop(Search *search, Cell *cell, Stretch *stretch)
{
    int count = 0;
    for (int i = 0; i < stretch->count; i++) {
        int at = cell_find(cell, stretch->runs[i].route);
        if (at >= 0)
            edit_add(search, cell, at, stretch->runs[i].quantity);
        else
            stretch->runs[count++] = stretch->runs[i];
    }
    if (count == 0)
        return;
    const Route *first = stretch->runs[0].route, *last = stretch->runs[count - 1].route;
    bool turned = count > 1 && pick_chance(search, 0.3);
    double cost = 0;
    int at = edit_cheapest_place(search, cell, turned ? last : first, turned ? first : last, &cost);
    for (int i = 0; i < count; i++)
        edit_insert(search, cell, turned ? at : at + i, stretch->runs[i]);
}

bool move_stretch(Search *search)
{
    Place from = pick_run(search);
    Place to = from.cell && from.cell->count > 1 ? pick_target(search, from) : (Place){0};
    if (!to.cell)
        return false;
    Stretch stretch;
    int count = pick_stretch(search, from.cell, &from.at);
    if (!lift(search, from.cell, from.at, count, to.cell->machine, &stretch))
        return false;
    drop(search, to.cell, &stretch);
    if (pick_chance(search, 0.45))
        eject_overload(search, to.cell, NULL);
    return true;
}

bool move_swap_stretches(Search *search)
{
    Place from = pick_run(search);
    Place to = from.cell ? pick_target(search, from) : from;
    if (!to.cell || to.cell->count == 0)
        return false;
    Stretch going, coming;
    to.at = pick_below(search, to.cell->count);
    bool single = pick_chance(search, 0.4);
    int out = single ? 1 : pick_stretch(search, from.cell, &from.at);
    int in = single ? 1 : pick_stretch(search, to.cell, &to.at);
    if (!lift(search, to.cell, to.at, in, from.cell->machine, &coming) ||
        !lift(search, from.cell, from.at, out, to.cell->machine, &going))
        return false;
    drop(search, to.cell, &going);
    drop(search, from.cell, &coming);
    if (pick_chance(search, 0.45)) {
        eject_overload(search, to.cell, NULL);
        eject_overload(search, from.cell, NULL);
    }
    return true;
}
