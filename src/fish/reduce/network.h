/*
 * The problem as the search sees it. An order takes at most one of its trips. A trip has a link for
 * each line of the order, and a link has an arc to each batch of fish that it can draw on. Arcs
 * stand for the paper's x, trips for its y, and its stock variables are not needed.
 */
#ifndef DMMS_FISH_REDUCE_NETWORK_H
#define DMMS_FISH_REDUCE_NETWORK_H

#include "fish/ways.h"

#define FISH_NO_TRIP (-1)

/* Arrivals that no trip tells apart. */
typedef struct {
    int64_t boxes;
    int first_member, member_count;
} FishBatch;

typedef struct {
    int first, end;
} FishNights;

typedef struct {
    int batch, link;
    FishNights nights; /* for which its boxes need room */
} FishArc;

typedef struct {
    int trip, demand;
    int first_arc, arc_count;
    int64_t least, most; /* the line's, but no more than there is */
    double worth;        /* of a box, in W1 */
} FishLink;

typedef struct {
    int order, plant, day;
    int first_link, link_count;
    int first_arc, arc_count;
    int64_t most;       /* boxes */
    double most_volume; /* no less than the trip can earn */
} FishTrip;

typedef struct {
    int first_trip, trip_count;
    int64_t priority; /* in priority_unit */
    int64_t least;    /* boxes; 0 if any one box of several demands will do */
} FishChoice;

typedef struct {
    const FishProblem *problem;
    FishChoice *choices; /* by order */
    FishTrip *trips;
    FishLink *links;
    FishArc *arcs;
    FishBatch *batches;
    int *members; /* the batches' arrivals */
    /* A night is one after fish arrives at a plant whose storage can fill. */
    int64_t *night_capacity;
    int64_t *plant_capacity;
    int64_t *demand_least;
    int trip_count, link_count, arc_count, batch_count, night_count;
    double priority_unit;
    double priority_error; /* how many units rounding may have taken from a sum */
    int64_t priority_step; /* the solver cannot tell closer sums apart */
    double top_worth;      /* of any box; above 0 */
    double volume_grain;   /* every volume is a multiple of it; 0 if there is none */
} FishNetwork;

typedef struct {
    int arc, boxes;
} FishPick;

FishNetwork *fish_network(const FishProblem *problem);
/* Names lots again, and sends each order on the first day on which its fish is there. */
FishPlan fish_network_plan(const FishNetwork *network, const FishPick *picks, int count);
/* For fish_network, which starts with a batch for each arrival. */
void fish_merge_batches(FishNetwork *network);

/* Whether the place has some storage, but not enough for all its fish. */
static inline bool fish_can_fill(const FishNetwork *network, int plant)
{
    return plant != FISH_CENTRE && network->plant_capacity[plant] > 0 &&
           network->plant_capacity[plant] != FISH_UNLIMITED;
}

static inline const FishLink *fish_link_of(const FishNetwork *network, int arc)
{
    return &network->links[network->arcs[arc].link];
}

static inline const FishTrip *fish_trip_of(const FishNetwork *network, int arc)
{
    return &network->trips[fish_link_of(network, arc)->trip];
}

/* The links of a trip for one demand of its order start here. */
static inline int fish_first_link(const FishNetwork *network, const FishTrip *trip, int demand)
{
    const FishProblem *problem = network->problem;
    return trip->first_link + problem->demands[demand].first_line -
           problem->orders[trip->order].first_line;
}

#endif
