#include "production/bound/prices/families.h"

#include "common/compare.h"
#include "common/sort.h"
#include "production/bound/survey.h"

/* What makes an hour count as much as the mean changeover's cost for each of its hours. */
static double weight_of_time(const Repertoire *makes)
{
    Setup sum = {0};
    for (int from = 0; from < makes->count; from++)
        for (int to = 0; to < makes->count; to++)
            if (from != to) {
                sum.cost += changeover_between(makes, from, to).cost;
                sum.time += changeover_between(makes, from, to).time;
            }
    return sum.cost > 0 && sum.time > 0 ? sum.cost / sum.time : 1;
}

/* Prim's shortest tree over round trips: each routing but the first gets a neighbour. */
static void link_nearest(const Repertoire *makes, int *neighbour, double *distance)
{
    double weight = weight_of_time(makes);
    bool *linked = NEW(bool, makes->count);
    for (int i = 0; i < makes->count; i++)
        distance[i] = INFINITY;
    for (int last = 0, nearest = -1; last >= 0; last = nearest, nearest = -1) {
        host_poll();
        linked[last] = true;
        for (int i = 0; i < makes->count; i++) {
            if (linked[i])
                continue;
            Setup out = changeover_between(makes, last, i),
                  back = changeover_between(makes, i, last);
            double trip = out.cost + back.cost + weight * (out.time + back.time);
            if (trip < distance[i]) {
                distance[i] = trip;
                neighbour[i] = last;
            }
            if (nearest < 0 || distance[i] < distance[nearest])
                nearest = i;
        }
    }
}

/* The least that a changeover into the family has left, after the tolls within it. */
static Setup levy_toll(const Repertoire *makes, int family, const int *family_of, Setup *paid)
{
    Setup toll = {INFINITY, INFINITY};
    for (int to = 0; to < makes->count && toll.cost + toll.time > 0; to++) {
        host_poll();
        for (int from = 0; family_of[to] == family && from < makes->count; from++)
            if (family_of[from] != family) {
                Setup setup = changeover_between(makes, from, to);
                toll.cost = min_double(toll.cost, max_double(setup.cost - paid[to].cost, 0));
                toll.time = min_double(toll.time, max_double(setup.time - paid[to].time, 0));
            }
    }
    for (int to = 0; to < makes->count; to++)
        if (family_of[to] == family)
            paid[to] = (Setup){paid[to].cost + toll.cost, paid[to].time + toll.time};
    return toll;
}

/* Single-linkage clustering. Without a matrix, only the routings have tolls, and any tree will do.
 */
Family *families_of(const Repertoire *makes)
{
    int count = makes->count;
    Family *families = NEW(Family, 2 * count - 1);
    HostScope *scope = host_scope_begin();
    int *family_of = NEW(int, count), *neighbour = NEW(int, count);
    double *distance = NEW(double, count);
    Setup *paid = NEW(Setup, count);
    for (int i = 0; i < count; i++) {
        family_of[i] = i;
        families[i] = (Family){.size = 1, .toll = makes->routings[i].setup};
    }
    if (makes->changeovers)
        link_nearest(makes, neighbour, distance);
    const int *order = sort_order(distance + 1, count - 1);
    for (int parent = count; parent < 2 * count - 1; parent++) {
        int linked = order[parent - count] + 1;
        int pair[] = {family_of[linked], family_of[neighbour[linked]]};
        families[parent].first_child = pair[0];
        for (int side = 0; side < 2; side++) {
            Family *child = &families[pair[side]];
            child->parent = parent;
            child->sibling = pair[1 - side];
            families[parent].size += child->size;
            if (makes->changeovers)
                child->toll = levy_toll(makes, pair[side], family_of, paid);
        }
        host_poll();
        for (int i = 0; i < count; i++)
            if (family_of[i] == pair[0] || family_of[i] == pair[1])
                family_of[i] = parent;
    }
    host_scope_end(scope);
    return families;
}
