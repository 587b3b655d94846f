#include "fish/parts.h"

#include "common/compare.h"

/* So many orders may change their boxes; more would slow each solve for little gain. */
#define LOOSE_ORDERS 150
/* A part grows from one more unrelated order with this chance for each order. */
#define JUMP_CHANCE 0.05

enum { FROZEN, LOOSE, FREE };

struct FishParts {
    const FishNetwork *network;
    FishGroup *group;
    int *first_taker, *takers; /* for each batch, the orders that can draw on it */
    char *state;               /* by order */
    int *chosen, chosen_count;
};

static void list_takers(FishParts *parts, bool counting)
{
    const FishNetwork *network = parts->network;
    for (int i = 0; i < parts->group->count; i++) {
        const FishChoice *choice = &network->choices[parts->group->orders[i]];
        const FishTrip *first = &network->trips[choice->first_trip];
        const FishTrip *last = first + choice->trip_count - 1;
        host_poll();
        for (int arc = first->first_arc; arc < last->first_arc + last->arc_count; arc++) {
            int *place = &parts->first_taker[network->arcs[arc].batch];
            if (counting)
                ++*place;
            else
                parts->takers[--*place] = first->order;
        }
    }
}

FishParts *fish_parts_new(const FishNetwork *network, FishGroup *group)
{
    FishParts *parts = NEW(FishParts, 1);
    *parts = (FishParts){.network = network,
                         .group = group,
                         .first_taker = NEW(int, network->batch_count + 1),
                         .state = NEW(char, network->problem->order_count),
                         .chosen = NEW(int, group->count)};
    list_takers(parts, true);
    for (int batch = 0; batch < network->batch_count; batch++)
        parts->first_taker[batch + 1] += parts->first_taker[batch];
    parts->takers = NEW(int, parts->first_taker[network->batch_count]);
    list_takers(parts, false);
    return parts;
}

void fish_parts_free(FishParts *parts)
{
    host_free(parts->first_taker);
    host_free(parts->takers);
    host_free(parts->state);
    host_free(parts->chosen);
    host_free(parts);
}

static int random_batch(FishParts *parts, int order)
{
    const FishNetwork *network = parts->network;
    const FishChoice *choice = &network->choices[order];
    Random *random = &parts->group->random;
    const FishTrip *trip =
        &network->trips[choice->first_trip + random_below(random, choice->trip_count)];
    return network->arcs[trip->first_arc + random_below(random, trip->arc_count)].batch;
}

/* Adds rivals of the chosen orders, and strangers when those run out, until there are `count`. */
static void grow(FishParts *parts, int count, char state)
{
    FishGroup *group = parts->group;
    Random *random = &group->random;
    for (int misses = 0; parts->chosen_count < min_int(count, group->count);) {
        int order = group->orders[random_below(random, group->count)];
        host_poll();
        if (parts->chosen_count > 0 && misses < 20 &&
            (misses > 0 || random_unit(random) > JUMP_CHANCE)) {
            int batch =
                random_batch(parts, parts->chosen[random_below(random, parts->chosen_count)]);
            order = parts->takers[random_between(random, parts->first_taker[batch],
                                                 parts->first_taker[batch + 1] - 1)];
        }
        misses++;
        if (parts->state[order] == FROZEN) {
            parts->state[order] = state;
            parts->chosen[parts->chosen_count++] = order;
            misses = 0;
        }
    }
}

FishPart fish_parts_draw(FishParts *parts, const FishPoint *plan)
{
    const FishNetwork *network = parts->network;
    FishPart part = {0};
    grow(parts, parts->group->part_size, FREE);
    for (int i = 0; i < parts->chosen_count; i++)
        fish_part_add_order(&part, network, parts->chosen[i]);
    grow(parts, parts->chosen_count + LOOSE_ORDERS, LOOSE);
    for (int i = 0, previous = FISH_NO_TRIP; i < plan->pick_count; i++) {
        int trip = fish_link_of(network, plan->picks[i].arc)->trip;
        char state = parts->state[network->trips[trip].order];
        if (state == LOOSE && trip != previous)
            fish_part_add(&part, trip, true);
        if (state == FROZEN) {
            RESERVE(part.frozen, part.frozen_capacity, part.frozen_count + 1);
            part.frozen[part.frozen_count++] = plan->picks[i];
        }
        previous = trip;
    }
    while (parts->chosen_count > 0)
        parts->state[parts->chosen[--parts->chosen_count]] = FROZEN;
    return part;
}

static void sign_orders(const FishNetwork *network, const FishPoint *plan, uint64_t *signatures)
{
    for (int i = 0; i < plan->pick_count; i++) {
        FishPick pick = plan->picks[i];
        Random mixer = {(uint64_t)pick.arc << 32 | (uint64_t)pick.boxes};
        if (pick.boxes > 0)
            signatures[fish_trip_of(network, pick.arc)->order] ^= random_bits(&mixer);
    }
    host_poll();
}

FishPoint fish_parts_graft(const FishNetwork *network, const FishPoint *base,
                           const FishPoint *changed, const FishPoint *current)
{
    uint64_t *differs = NEW(uint64_t, network->problem->order_count);
    FishPoint graft = {.picks = NEW(FishPick, changed->pick_count + current->pick_count)};
    sign_orders(network, base, differs);
    sign_orders(network, changed, differs);
    for (int i = 0; i < changed->pick_count; i++)
        if (differs[fish_trip_of(network, changed->picks[i].arc)->order])
            graft.picks[graft.pick_count++] = changed->picks[i];
    for (int i = 0; i < current->pick_count; i++)
        if (!differs[fish_trip_of(network, current->picks[i].arc)->order])
            graft.picks[graft.pick_count++] = current->picks[i];
    host_free(differs);
    return graft;
}
