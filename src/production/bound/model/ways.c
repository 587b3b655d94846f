#include "production/bound/model/ways.h"

#include "common/compare.h"
#include "common/sort.h"
#include "production/bound/survey.h"

/* The hub weakens the relaxation a little, so it must save at least this share of the ways. */
#define HUB_SAVING 0.4

static bool no_worse(Setup a, Setup b)
{
    return a.cost <= b.cost && a.time <= b.time;
}

static Setup way_out_of_hub(const Repertoire *makes, int to, int most_kept)
{
    double *costs = NEW(double, makes->count);
    Setup dearest = {0}, rest = {INFINITY, INFINITY};
    for (int from = 0; from < makes->count; from++) {
        Setup setup = from == to ? (Setup){0} : changeover_between(makes, from, to);
        costs[from] = from == to ? -1 : setup.cost + setup.time;
        dearest =
            (Setup){max_double(dearest.cost, setup.cost), max_double(dearest.time, setup.time)};
    }
    int *order = sort_order(costs, makes->count);
    for (int i = makes->count - 1; i > most_kept; i--) {
        Setup setup = changeover_between(makes, order[i], to);
        rest = (Setup){min_double(rest.cost, setup.cost), min_double(rest.time, setup.time)};
    }
    host_free(order);
    host_free(costs);
    return isfinite(rest.cost) ? rest : dearest;
}

static void add_way(Ways *ways, int *room, Way way)
{
    RESERVE(ways->ways, *room, ways->count + 1);
    ways->ways[ways->count++] = way;
}

static void add_changeovers(Ways *ways, int *room, const Repertoire *makes, int most_kept, bool hub)
{
    for (int to = 0; to < makes->count; to++) {
        host_poll();
        Setup from_hub = hub ? way_out_of_hub(makes, to, most_kept) : (Setup){INFINITY, INFINITY};
        if (hub) {
            add_way(ways, room, (Way){to, ways->hub});
            add_way(ways, room, (Way){ways->hub, to, from_hub, true});
        }
        for (int from = 0; from < makes->count; from++)
            if (from != to && !no_worse(from_hub, changeover_between(makes, from, to)))
                add_way(ways, room, (Way){from, to, changeover_between(makes, from, to), true});
    }
}

static bool shortens(Setup first, Setup second, Setup direct)
{
    return !no_worse(direct, (Setup){first.cost + second.cost, first.time + second.time});
}

/* Whether passing through a product can beat a direct changeover. */
static bool is_shortcut(const Machine *machine, const Ways *ways, int through)
{
    const Repertoire *makes = machine->makes;
    bool from_start = ways->first == ways->start && machine->initial_setup != ANY_SETUP;
    for (int to = 0; to < makes->count; to++) {
        if (to == through)
            continue;
        host_poll();
        Setup onward = changeover_between(makes, through, to);
        if (from_start &&
            shortens(
                production_changeover(machine, machine->initial_setup, &makes->routings[through]),
                onward,
                production_changeover(machine, machine->initial_setup, &makes->routings[to])))
            return true;
        for (int from = 0; makes->changeovers && from < makes->count; from++)
            if (from != to && from != through &&
                shortens(changeover_between(makes, from, through), onward,
                         changeover_between(makes, from, to)))
                return true;
    }
    return false;
}

/*
 * Two lots of a product in a period can become one, unless the first is a shortcut, or keeps a new
 * lot apart from an open one with a step of its own. Even then, the round trip between them can
 * go unless it makes a product that nothing else in the period does.
 */
static int most_entries(const Plant *plant, const Machine *machine, const Ways *ways, int to)
{
    if (machine->open_lot.step == 0 && !is_shortcut(machine, ways, to))
        return 1;
    int count = machine->makes->count + 1;
    return plant->max_changeovers >= 2 * count ? count : plant->max_changeovers / 2 + 1;
}

Ways production_ways(const Plant *plant, const Machine *machine, int most_kept)
{
    const Repertoire *makes = machine->makes;
    const Routing *first = production_routing(machine, machine->initial_setup);
    int count = makes->count, room = 0;
    Ways ways = {count, count + 1, count + 2, first ? (int)(first - makes->routings) : count,
                 .most_entries = NEW(int, count)};
    add_changeovers(&ways, &room, makes, most_kept, true);
    if (ways.count > (1 - HUB_SAVING) * count * (count - 1)) {
        ways.count = 0;
        add_changeovers(&ways, &room, makes, most_kept, false);
    }
    for (int to = 0; to < count; to++) {
        if (machine->initial_setup == ANY_SETUP)
            add_way(&ways, &room, (Way){ways.start, to});
        else if (!first)
            add_way(
                &ways, &room,
                (Way){ways.start, to,
                      production_changeover(machine, machine->initial_setup, &makes->routings[to]),
                      true});
        ways.most_entries[to] = most_entries(plant, machine, &ways, to);
    }
    return ways;
}
