#include "fish/search/part.h"

/* So many orders may change their boxes; more would slow each solve for little gain. */
#define LOOSE_ORDERS 150

void fish_part_add(FishPart *part, int trip, bool taken)
{
    RESERVE(part->options, part->capacity, part->count + 1);
    part->options[part->count++] = (FishOption){.trip = trip, .taken = taken};
}

void fish_part_add_order(FishPart *part, const FishNetwork *network, int order)
{
    host_poll();
    for (int i = 0; i < network->choices[order].trip_count; i++)
        fish_part_add(part, network->choices[order].first_trip + i, false);
}

FishPart fish_part_of(const FishSearch *search, const int *orders, int count)
{
    FishPart part = {.other_count = search->others.count};
    for (int i = 0; i < count; i++)
        fish_part_add_order(&part, search->network, orders[i]);
    return part;
}

void fish_part_free(FishPart *part)
{
    host_free(part->options);
    host_free(part->frozen);
}

FishPart fish_part_around(const FishNetwork *network, FishRivals *rivals, int size,
                          const FishPoint *plan)
{
    enum { FROZEN, LOOSE, FREE };
    FishPart part = {.other_count = 1};
    char *states = NEW(char, network->problem->order_count);
    int count;
    const int *cluster = fish_rivals_cluster(rivals, size + LOOSE_ORDERS, &count);
    for (int i = 0; i < count; i++) {
        states[cluster[i]] = i < size ? FREE : LOOSE;
        if (i < size)
            fish_part_add_order(&part, network, cluster[i]);
    }
    for (int i = 0, previous = FISH_NO_TRIP; i < plan->pick_count; i++) {
        int trip = fish_link_of(network, plan->picks[i].arc)->trip;
        char state = states[network->trips[trip].order];
        if (state == LOOSE && trip != previous)
            fish_part_add(&part, trip, true);
        if (state == FROZEN) {
            RESERVE(part.frozen, part.frozen_capacity, part.frozen_count + 1);
            part.frozen[part.frozen_count++] = plan->picks[i];
        }
        previous = trip;
    }
    host_free(states);
    return part;
}
