/* Tarjan's algorithm, without recursion, as a chain may be thousands of factors long. */
#include "dematel/groups.h"

#include <limits.h>

#include "common/compare.h"
#include "dematel/ties.h"

typedef struct {
    const double *cells;
    int size;
    size_t stride;
    double threshold;
    DematelGroups found;
    int visits;
    int *visit;    /* when the search came to each factor, from 1 */
    int *earliest; /* the earliest visit to an open factor that it reaches; INT_MAX once grouped */
    int *below;    /* the highest level that it links to */
    int *open, open_count;
    int *path, depth;
    int *next_link;
} Search;

static void enter(Search *search, int factor)
{
    search->visit[factor] = search->earliest[factor] = ++search->visits;
    search->open[search->open_count++] = factor;
    search->path[search->depth++] = factor;
}

static int next_unvisited(Search *search, int factor)
{
    const double *row = search->cells + factor * search->stride;
    if (search->visits == search->size)
        return -1;
    for (int to = search->next_link[factor]; to < search->size; to++)
        if (!search->visit[to] && dematel_exceeds(row[to], search->threshold)) {
            search->next_link[factor] = to + 1;
            return to;
        }
    return -1;
}

static void close_group(Search *search, int root)
{
    int first = search->open_count, below = 0;
    do
        below = max_int(below, search->below[search->open[--first]]);
    while (search->open[first] != root);
    for (int at = first; at < search->open_count; at++) {
        int member = search->open[at];
        search->found.group[member] = search->found.count;
        search->found.level[member] = below + 1;
        search->earliest[member] = INT_MAX;
    }
    search->open_count = first;
    search->found.count++;
}

static void leave(Search *search, int factor)
{
    const double *row = search->cells + factor * search->stride;
    int earliest = search->earliest[factor], below = 0;
    /* Masks, not branches: about half of the links pass the threshold, in no pattern. */
    for (int to = 0; to < search->size; to++) {
        int linked = -(int)dematel_exceeds(row[to], search->threshold);
        earliest = min_int(earliest, search->earliest[to] | (~linked & INT_MAX));
        below = max_int(below, search->found.level[to] & linked);
    }
    search->earliest[factor] = earliest;
    search->below[factor] = below;
    search->depth--;
    if (earliest == search->visit[factor])
        close_group(search, factor);
    host_poll();
}

DematelGroups dematel_groups(const double *cells, int size, size_t stride, double threshold)
{
    Search search = {
        .cells = cells,
        .size = size,
        .stride = stride,
        .threshold = threshold,
        .found = {.group = NEW(int, size), .level = NEW(int, size)},
        .visit = NEW(int, size),
        .earliest = NEW(int, size),
        .below = NEW(int, size),
        .open = NEW(int, size),
        .path = NEW(int, size),
        .next_link = NEW(int, size),
    };
    for (int start = 0; start < size; start++) {
        if (!search.visit[start])
            enter(&search, start);
        while (search.depth > 0) {
            int factor = search.path[search.depth - 1];
            int next = next_unvisited(&search, factor);
            if (next >= 0)
                enter(&search, next);
            else
                leave(&search, factor);
        }
    }
    return search.found;
}
