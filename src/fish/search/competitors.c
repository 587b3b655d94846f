#include "fish/search/competitors.h"

#include "common/compare.h"

/* A cluster takes in an unrelated order with this chance, and after this many vain draws. */
#define STRANGER_CHANCE 0.05
#define VAIN_DRAWS 20
/* An order's circle is the rivals that so many draws find. */
#define CIRCLE_DRAWS 200
#define CIRCLE_SIZE 40

struct FishRivals {
    const FishNetwork *network;
    FishGroup *group;
    int *first_taker, *takers; /* for each batch, the orders that can draw on it */
    int **circles;             /* by order; each ends with -1, and is NULL until needed */
    bool *is_chosen;           /* by order */
    int *chosen, chosen_count;
};

static void list_takers(FishRivals *rivals, bool counting)
{
    const FishNetwork *network = rivals->network;
    for (int i = 0; i < rivals->group->count; i++) {
        const FishChoice *choice = &network->choices[rivals->group->orders[i]];
        const FishTrip *first = &network->trips[choice->first_trip];
        const FishTrip *last = first + choice->trip_count - 1;
        host_poll();
        for (int arc = first->first_arc; arc < last->first_arc + last->arc_count; arc++) {
            int *place = &rivals->first_taker[network->arcs[arc].batch];
            if (counting)
                ++*place;
            else
                rivals->takers[--*place] = first->order;
        }
    }
}

FishRivals *fish_rivals_new(const FishNetwork *network, FishGroup *group)
{
    FishRivals *rivals = NEW(FishRivals, 1);
    *rivals = (FishRivals){.network = network,
                           .group = group,
                           .first_taker = NEW(int, network->batch_count + 1),
                           .circles = NEW(int *, network->problem->order_count),
                           .is_chosen = NEW(bool, network->problem->order_count),
                           .chosen = NEW(int, group->count)};
    list_takers(rivals, true);
    for (int batch = 0; batch < network->batch_count; batch++)
        rivals->first_taker[batch + 1] += rivals->first_taker[batch];
    rivals->takers = NEW(int, rivals->first_taker[network->batch_count]);
    list_takers(rivals, false);
    return rivals;
}

void fish_rivals_free(FishRivals *rivals)
{
    for (int i = 0; i < rivals->group->count; i++)
        host_free(rivals->circles[rivals->group->orders[i]]);
    host_free(rivals->circles);
    host_free(rivals->first_taker);
    host_free(rivals->takers);
    host_free(rivals->is_chosen);
    host_free(rivals->chosen);
    host_free(rivals);
}

int fish_rivals_draw(FishRivals *rivals, int order)
{
    const FishNetwork *network = rivals->network;
    const FishChoice *choice = &network->choices[order];
    Random *random = &rivals->group->random;
    const FishTrip *trip =
        &network->trips[choice->first_trip + random_below(random, choice->trip_count)];
    int batch = network->arcs[trip->first_arc + random_below(random, trip->arc_count)].batch;
    return rivals->takers[random_between(random, rivals->first_taker[batch],
                                         rivals->first_taker[batch + 1] - 1)];
}

/* Returns whether the order is new. */
static bool choose(FishRivals *rivals, int order)
{
    if (rivals->is_chosen[order])
        return false;
    rivals->is_chosen[order] = true;
    rivals->chosen[rivals->chosen_count++] = order;
    return true;
}

static const int *take_chosen(FishRivals *rivals, int *count)
{
    *count = rivals->chosen_count;
    while (rivals->chosen_count > 0)
        rivals->is_chosen[rivals->chosen[--rivals->chosen_count]] = false;
    return rivals->chosen;
}

const int *fish_rivals_cluster(FishRivals *rivals, int wanted, int *count)
{
    FishGroup *group = rivals->group;
    Random *random = &group->random;
    for (int vain = VAIN_DRAWS; rivals->chosen_count < min_int(wanted, group->count);) {
        bool stranger = vain >= VAIN_DRAWS || (vain == 0 && random_unit(random) < STRANGER_CHANCE);
        int order =
            stranger ? group->orders[random_below(random, group->count)]
                     : fish_rivals_draw(rivals,
                                        rivals->chosen[random_below(random, rivals->chosen_count)]);
        host_poll();
        vain = choose(rivals, order) ? 0 : vain + 1;
    }
    return take_chosen(rivals, count);
}

static void find_circle(FishRivals *rivals, int order)
{
    choose(rivals, order);
    for (int i = 0; i < CIRCLE_DRAWS && rivals->chosen_count < CIRCLE_SIZE; i++)
        choose(rivals, fish_rivals_draw(rivals, order));
    int count;
    const int *chosen = take_chosen(rivals, &count);
    rivals->circles[order] = NEW(int, count + 1);
    for (int i = 0; i <= count; i++)
        rivals->circles[order][i] = i < count ? chosen[i] : -1;
}

const int *fish_rivals_around(FishRivals *rivals, const int *orders, int order_count, int *count)
{
    for (int i = 0; i < order_count; i++)
        if (rivals->circles[orders[i]] == NULL)
            find_circle(rivals, orders[i]);
    for (int i = 0; i < order_count; i++)
        for (const int *rival = rivals->circles[orders[i]]; *rival >= 0; rival++)
            choose(rivals, *rival);
    return take_chosen(rivals, count);
}
