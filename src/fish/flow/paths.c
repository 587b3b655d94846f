#include "fish/flow/paths.h"

#include <math.h>

#include "common/compare.h"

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
        if (link_slack(flow, other) > 0 &&
            (flow->origin == FROM_ANYWHERE ? network->links[other].worth >= link->worth
                                           : network->links[other].worth == link->worth))
            add_step(flow, (Step){other, parent, taker, loser});
}

/* What a link has above the least that its order takes. An order keeps one box in any case. */
static int64_t spare_boxes(const FishFlow *flow, int index)
{
    const FishLink *link = &flow->network->links[index];
    return fish_min(fish_min(flow->link_boxes[index] - link->least,
                             flow->order_boxes[link->order] - flow->holds[link->order].boxes),
                    flow->demand_boxes[link->demand] -
                        fish_max(flow->network->demand_least[link->demand], 1));
}

/* Of a split trip, a promised leg keeps a box. */
static int64_t loose_boxes(const FishFlow *flow, int arc)
{
    const FishNetwork *network = flow->network;
    int leg = network->arcs[arc].leg;
    if (network->has_splits && network->legs[leg].promised &&
        fish_trip_of(network, arc)->leg_count > 1)
        return fish_min(flow->arcs[arc].boxes, flow->leg_boxes[leg] - 1);
    return flow->arcs[arc].boxes;
}

static bool may_give(const FishFlow *flow, int holder, double worth)
{
    double own = fish_arc_worth(flow->network, holder);
    return (flow->origin == FROM_ANYWHERE ? own < worth
                                          : flow->origin == FROM_HOLDERS && own == worth) &&
           spare_boxes(flow, flow->network->arcs[holder].link) > 0;
}

static bool may_take(const FishFlow *flow, const Step *step, int arc, double worth)
{
    const FishNetwork *network = flow->network;
    if (!network->has_splits)
        return true;
    return !flow->leg_closed[network->arcs[arc].leg] &&
           (flow->origin == FROM_ANYWHERE ||
            fish_arc_worth(network, arc) ==
                (step->loser == NONE ? worth : fish_arc_worth(network, step->loser)));
}

/* Returns a holder of the arc's batch that may give boxes, or NONE. */
static int ask_holders(FishFlow *flow, int step, int arc, double worth)
{
    const FishNetwork *network = flow->network;
    int batch = network->arcs[arc].batch, asked = 0;
    int most_asked = flow->origin == FROM_HOLDERS ? INT32_MAX : FISH_FLOW_HORIZON;
    FishNights nights = network->arcs[arc].nights;
    bool has_room = room_in(flow, nights) > 0;
    if (has_room)
        flow->batch_seen[batch] = flow->search;
    for (int holder = flow->first_holder[batch]; holder != NONE && asked++ < most_asked;
         holder = flow->arcs[holder].next) {
        /* Boxes that change hands keep their room. */
        if (!has_room &&
            room_in(flow, (FishNights){max_int(nights.first, network->arcs[holder].nights.end),
                                       nights.end}) == 0)
            continue;
        if (loose_boxes(flow, holder) == 0)
            continue;
        if (may_give(flow, holder, worth))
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
        for (int arc = link->first_arc; arc < end && flow->origin != FROM_HOLDERS; arc++)
            if (flow->left[network->arcs[arc].batch] > 0 &&
                may_take(flow, &flow->steps[step], arc, worth) &&
                room_in(flow, network->arcs[arc].nights) > 0)
                return (Path){step, arc, NONE};
        if (step % 16 == 0 && flow->hurry_from < INFINITY && host_now() > flow->hurry_from)
            return (Path){.arc = NONE};
        for (int arc = link->first_arc; arc < end; arc++) {
            int donor = is_seen(flow, flow->batch_seen[network->arcs[arc].batch]) ||
                                !may_take(flow, &flow->steps[step], arc, worth)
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
        boxes = fish_min(fish_min(boxes, loose_boxes(flow, step->loser)),
                         share_nights(flow, step->taker, step->loser, 1));
        if (losing != step->link)
            boxes = fish_min(fish_min(boxes, link_slack(flow, step->link)),
                             flow->link_boxes[losing] - network->links[losing].least);
    }
    if (path.donor == NONE)
        return fish_min(boxes, flow->left[network->arcs[path.arc].batch]);
    return fish_min(fish_min(boxes, loose_boxes(flow, path.donor)),
                    spare_boxes(flow, network->arcs[path.donor].link));
}

static void hand_over(FishFlow *flow, int loser, int taker, int64_t boxes)
{
    share_nights(flow, taker, loser, -1);
    if (loser != NONE)
        fish_flow_book(flow, loser, -boxes);
    fish_flow_book(flow, taker, boxes);
}

int64_t fish_flow_raise(FishFlow *flow, int link, int64_t wanted, double worth)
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
