#include "fish/groups/ranking.h"

#include <float.h>

#include "common/compare.h"
#include "common/sort.h"
#include "fish/amounts.h"

double fish_best_worth(const FishNetwork *network, int order)
{
    const FishChoice *choice = &network->choices[order];
    double best = 0;
    for (int t = choice->first_trip; t < choice->first_trip + choice->trip_count; t++)
        best = max_double(best, fish_trip_worth(&network->trips[t]));
    return best;
}

/* By what a box earns of either goal; among equals the large first, as small ones fill gaps. */
int *fish_rank_orders(const FishNetwork *network, const FishGroup *group, double blend)
{
    double *keys = NEW(double, group->count), boxes = 0, volume = DBL_MIN, priority = DBL_MIN;
    for (int i = 0; i < group->count; i++) {
        const FishChoice *choice = &network->choices[group->orders[i]];
        double size = (double)fish_max(choice->least, 1);
        host_poll();
        boxes += size;
        volume += size * fish_best_worth(network, group->orders[i]);
        priority += (double)choice->priority;
    }
    for (int i = 0; i < group->count; i++) {
        const FishChoice *choice = &network->choices[group->orders[i]];
        double size = (double)fish_max(choice->least, 1);
        host_poll();
        keys[i] = -(1 - blend) * fish_best_worth(network, group->orders[i]) / volume -
                  blend * (double)choice->priority / size / priority - 1e-6 * size / boxes / boxes;
    }
    int *ranked = sort_order(keys, group->count);
    for (int i = 0; i < group->count; i++)
        ranked[i] = group->orders[ranked[i]];
    host_free(keys);
    return ranked;
}
