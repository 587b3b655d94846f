#include "fish/search/greedy.h"

#include "fish/amounts.h"
#include "fish/groups/ranking.h"

/* How much a ranking cares for priority. The two ends are tried even when time is up. */
static const double BLENDS[] = {0, 1, 0.5, 0.2, 0.8};
enum { ENDS = 2 };

static bool serve(FishSearch *search, int order, bool best_trips_only)
{
    const FishNetwork *network = search->network;
    const FishChoice *choice = &network->choices[order];
    double best = fish_best_worth(network, order);
    host_poll();
    if (fish_flow_trip(search->flow, order) != FISH_NO_TRIP)
        return true;
    for (int lesser = 0; lesser <= !best_trips_only; lesser++)
        for (int t = choice->first_trip; t < choice->first_trip + choice->trip_count; t++)
            if (fish_above(best, fish_trip_worth(&network->trips[t])) == lesser &&
                fish_flow_serve(search->flow, t))
                return true;
    return false;
}

static void build(FishSearch *search, FishGroup *group, const int *ranked, bool for_volume)
{
    for (int i = 0; i < group->count; i++)
        if (fish_flow_must_serve(search->flow, ranked[i]) && !serve(search, ranked[i], false))
            return;
    /* Topping up may drain a promised leg of a split trip, so the base itself is offered too. */
    if (group->has_promises)
        fish_flow_offer(search->flow, group->orders, group->count, &group->plans);
    if (for_volume) {
        for (int i = 0; i < group->count; i++)
            serve(search, ranked[i], true);
        fish_flow_top_up(search->flow, ranked, group->count);
    }
    for (int i = 0; i < group->count; i++)
        serve(search, ranked[i], false);
    fish_flow_top_up(search->flow, ranked, group->count);
    fish_flow_offer(search->flow, group->orders, group->count, &group->plans);
}

void fish_greedy(FishSearch *search, FishGroup *group, const FishPoint *base)
{
    for (int b = 0; b < LENGTH_OF(BLENDS) && (b < ENDS || !fish_search_late(search)); b++) {
        int *ranked = fish_rank_orders(search->network, group, BLENDS[b]);
        if (base != NULL)
            fish_flow_load_draft(search->flow, base, group->orders, group->count);
        build(search, group, ranked, BLENDS[b] < 0.5);
        fish_flow_undo(search->flow, 0);
        host_free(ranked);
    }
}
