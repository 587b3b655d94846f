/* Finding boxes for a link by augmenting paths. */
#include "fish/flow/books.h"

#include <math.h>

#include "common/compare.h"
#include "common/sort.h"

/* A path ends with `arc` of the link of `step`, which takes free boxes or those of `donor`. */
typedef struct {
    int step, arc, donor;
} Path;

static bool is_seen(const FishFlow *flow, int64_t stamp)
{
    return stamp == flow->search || stamp == flow->dead_end;
}

static void add_step(FishFlow *flow, Step step)
{
    if (!is_seen(flow, flow->link_seen[step.link]) && flow->step_count < flow->horizon) {
        flow->link_seen[step.link] = flow->search;
        flow->steps[flow->step_count++] = step;
    }
}

/* The loser's link may find boxes elsewhere, or leave that to another size of the same demand. */
static void add_replacements(FishFlow *flow, int parent, int taker, int loser)
{
    const FishNetwork *network = flow->network;
    int own = network->arcs[loser].link;
    const FishLink *link = &network->links[own];
    int line_count = network->problem->demands[link->demand].line_count;
    add_step(flow, (Step){own, parent, taker, loser});
    if (line_count == 1 || flow->link_boxes[own] <= link->least)
        return;
    int first = fish_first_link(network, &network->trips[link->trip], link->demand);
    for (int other = first; other < first + line_count; other++)
        if (link_slack(flow, other) > 0 && network->links[other].worth >= link->worth)
            add_step(flow, (Step){other, parent, taker, loser});
}

/* What a link has above the least that its order takes. An order keeps one box in any case. */
static int64_t spare_boxes(const FishFlow *flow, int index)
{
    const FishLink *link = &flow->network->links[index];
    return fish_min(flow->link_boxes[index] - link->least,
                    flow->demand_boxes[link->demand] -
                        fish_max(flow->network->demand_least[link->demand], 1));
}

/* Returns a holder of the arc's batch that can spare boxes worth less than `worth`, or NONE. */
static int ask_holders(FishFlow *flow, int step, int arc, double worth)
{
    const FishNetwork *network = flow->network;
    int batch = network->arcs[arc].batch, asked = 0;
    FishNights nights = network->arcs[arc].nights;
    bool has_room = room_in(flow, nights) > 0;
    if (has_room)
        flow->batch_seen[batch] = flow->search;
    for (int holder = flow->first_holder[batch]; holder != NONE && asked++ < FISH_FLOW_HORIZON;
         holder = flow->arcs[holder].next) {
        /* Boxes that change hands keep their room. */
        if (!has_room &&
            room_in(flow, (FishNights){max_int(nights.first, network->arcs[holder].nights.end),
                                       nights.end}) == 0)
            continue;
        if (fish_link_of(network, holder)->worth < worth &&
            spare_boxes(flow, network->arcs[holder].link) > 0)
            return holder;
        add_replacements(flow, step, arc, holder);
    }
    return NONE;
}

/* What a failed search saw cannot help later ones, unless boxes are given up in between. */
static void mark_dead_ends(FishFlow *flow)
{
    const FishNetwork *network = flow->network;
    for (int step = 0; step < flow->step_count; step++) {
        const FishLink *link = &network->links[flow->steps[step].link];
        flow->link_seen[flow->steps[step].link] = flow->dead_end;
        for (int arc = link->first_arc; arc < link->first_arc + link->arc_count; arc++)
            if (flow->batch_seen[network->arcs[arc].batch] == flow->search)
                flow->batch_seen[network->arcs[arc].batch] = flow->dead_end;
    }
}

/* Breadth first. The path's arc is NONE if there is none. */
static Path find_path(FishFlow *flow, int start, double worth)
{
    const FishNetwork *network = flow->network;
    flow->search++;
    flow->step_count = 0;
    add_step(flow, (Step){start, NONE, NONE, NONE});
    for (int step = 0; step < flow->step_count; step++) {
        const FishLink *link = &network->links[flow->steps[step].link];
        int end = link->first_arc + link->arc_count;
        if (step % 16 == 0)
            host_poll();
        for (int arc = link->first_arc; arc < end; arc++)
            if (flow->left[network->arcs[arc].batch] > 0 &&
                room_in(flow, network->arcs[arc].nights) > 0)
                return (Path){step, arc, NONE};
        for (int arc = link->first_arc; arc < end; arc++) {
            int donor = is_seen(flow, flow->batch_seen[network->arcs[arc].batch])
                            ? NONE
                            : ask_holders(flow, step, arc, worth);
            if (donor != NONE)
                return (Path){step, arc, donor};
        }
    }
    mark_dead_ends(flow);
    return (Path){.arc = NONE};
}

/*
 * Counts an arc in or out of the nights for which it needs more room than `loser` gives up. Returns
 * how many boxes fit, as other arcs of the path may share those nights.
 */
static int64_t share_nights(FishFlow *flow, int arc, int loser, int change)
{
    FishNights nights = flow->network->arcs[arc].nights;
    int64_t boxes = FISH_UNLIMITED;
    if (loser != NONE)
        nights.first = max_int(nights.first, flow->network->arcs[loser].nights.end);
    for (int night = nights.first; night < nights.end; night++) {
        flow->night_use[night] += change;
        if (change > 0)
            boxes = fish_min(boxes, flow->room[night] / flow->night_use[night]);
    }
    return boxes;
}

static int64_t path_limit(FishFlow *flow, Path path, int64_t boxes)
{
    const FishNetwork *network = flow->network;
    boxes = fish_min(boxes, share_nights(flow, path.arc, path.donor, 1));
    for (const Step *step = &flow->steps[path.step]; step->parent != NONE;
         step = &flow->steps[step->parent]) {
        int losing = network->arcs[step->loser].link;
        boxes = fish_min(fish_min(boxes, flow->arcs[step->loser].boxes),
                         share_nights(flow, step->taker, step->loser, 1));
        if (losing != step->link)
            boxes = fish_min(fish_min(boxes, link_slack(flow, step->link)),
                             flow->link_boxes[losing] - network->links[losing].least);
    }
    if (path.donor == NONE)
        return fish_min(boxes, flow->left[network->arcs[path.arc].batch]);
    return fish_min(fish_min(boxes, flow->arcs[path.donor].boxes),
                    spare_boxes(flow, network->arcs[path.donor].link));
}

static void hand_over(FishFlow *flow, int loser, int taker, int64_t boxes)
{
    share_nights(flow, taker, loser, -1);
    if (loser != NONE)
        fish_flow_book(flow, loser, -boxes);
    fish_flow_book(flow, taker, boxes);
}

/*
 * Adds up to `wanted` boxes to the link, within its limits, also from links that can spare boxes
 * worth less than `worth`. Returns how many are still wanted.
 */
static int64_t raise_link(FishFlow *flow, int link, int64_t wanted, double worth)
{
    int demand = flow->network->links[link].demand;
    for (;;) {
        int64_t boxes =
            fish_min(wanted, fish_min(link_slack(flow, link), demand_slack(flow, demand)));
        if (boxes <= 0)
            return wanted;
        Path path = find_path(flow, link, worth);
        if (path.arc == NONE)
            return wanted;
        boxes = path_limit(flow, path, boxes);
        hand_over(flow, path.donor, path.arc, boxes);
        for (const Step *step = &flow->steps[path.step]; step->parent != NONE;
             step = &flow->steps[step->parent])
            hand_over(flow, step->loser, step->taker, boxes);
        if (boxes == 0)
            return wanted;
        wanted -= boxes;
    }
}

static bool serve_demand(FishFlow *flow, const FishTrip *trip, int demand)
{
    const FishNetwork *network = flow->network;
    int first = fish_first_link(network, trip, demand);
    int end = first + network->problem->demands[demand].line_count;
    for (int link = first; link < end; link++)
        if (raise_link(flow, link, network->links[link].least - flow->link_boxes[link], INFINITY) >
            0)
            return false;
    int64_t wanted = network->demand_least[demand] - flow->demand_boxes[demand];
    for (int link = first; link < end; link++)
        wanted = raise_link(flow, link, wanted, INFINITY);
    return wanted <= 0;
}

static bool serve_any_box(FishFlow *flow, const FishTrip *trip)
{
    int64_t wanted = 1;
    for (int i = 0; i < trip->link_count; i++)
        wanted -= flow->link_boxes[trip->first_link + i];
    for (int i = 0; i < trip->link_count; i++)
        wanted = raise_link(flow, trip->first_link + i, wanted, INFINITY);
    return wanted <= 0;
}

bool fish_flow_serve(FishFlow *flow, int index)
{
    const FishTrip *trip = &flow->network->trips[index];
    const FishOrder *order = &flow->network->problem->orders[trip->order];
    int mark = fish_flow_mark(flow);
    bool served = true;
    flow->dead_end = ++flow->search;
    fish_flow_assign(flow, index);
    for (int d = 0; d < order->demand_count && served; d++)
        served = serve_demand(flow, trip, order->first_demand + d);
    served = served && serve_any_box(flow, trip);
    if (!served)
        fish_flow_undo(flow, mark);
    return served;
}

static int compare_worths(const void *a, const void *b, const void *context)
{
    const FishLink *links = context;
    return COMPARE(links[*(const int *)b].worth, links[*(const int *)a].worth);
}

/* What the demands can get together is a polymatroid, so this greedy order is the best. */
void fish_flow_top_up(FishFlow *flow, const int *orders, int count)
{
    const FishNetwork *network = flow->network;
    int ranked = 0;
    for (int i = 0; i < count; i++) {
        if (flow->trip[orders[i]] == FISH_NO_TRIP)
            continue;
        const FishTrip *trip = &network->trips[flow->trip[orders[i]]];
        RESERVE(flow->ranked_links, flow->ranked_capacity, ranked + trip->link_count);
        for (int link = trip->first_link; link < trip->first_link + trip->link_count; link++)
            if (network->links[link].arc_count > 0)
                flow->ranked_links[ranked++] = link;
    }
    sort_items(flow->ranked_links, ranked, sizeof(int), compare_worths, network->links);
    flow->dead_end = ++flow->search;
    for (int i = 0; i < ranked; i++)
        raise_link(flow, flow->ranked_links[i], FISH_UNLIMITED,
                   network->links[flow->ranked_links[i]].worth);
}
