#include "fish/flow/books.h"

FishFlow *fish_flow_new(const FishNetwork *network)
{
    const FishProblem *problem = network->problem;
    FishFlow *flow = NEW(FishFlow, 1);
    flow->network = network;
    flow->horizon = FISH_FLOW_HORIZON;
    flow->trip = NEW(int, problem->order_count);
    flow->arcs = NEW(ArcState, network->arc_count);
    flow->first_holder = NEW(int, network->batch_count);
    flow->link_boxes = NEW(int64_t, network->link_count);
    flow->demand_boxes = NEW(int64_t, problem->demand_count);
    flow->left = NEW(int64_t, network->batch_count);
    flow->room = COPY(network->night_capacity, network->night_count);
    flow->link_seen = NEW(int64_t, network->link_count);
    flow->batch_seen = NEW(int64_t, network->batch_count);
    flow->night_use = NEW(int, network->night_count);
    for (int order = 0; order < problem->order_count; order++)
        flow->trip[order] = FISH_NO_TRIP;
    for (int batch = 0; batch < network->batch_count; batch++) {
        flow->first_holder[batch] = NONE;
        flow->left[batch] = network->batches[batch].boxes;
    }
    return flow;
}

static void move_boxes(FishFlow *flow, int arc, int boxes)
{
    const FishNetwork *network = flow->network;
    int batch = network->arcs[arc].batch, link = network->arcs[arc].link;
    ArcState *state = &flow->arcs[arc];
    if (state->boxes == 0) {
        *state = (ArcState){0, NONE, flow->first_holder[batch]};
        if (state->next != NONE)
            flow->arcs[state->next].previous = arc;
        flow->first_holder[batch] = arc;
    }
    state->boxes += boxes;
    if (state->boxes == 0) {
        *(state->previous == NONE ? &flow->first_holder[batch]
                                  : &flow->arcs[state->previous].next) = state->next;
        if (state->next != NONE)
            flow->arcs[state->next].previous = state->previous;
    }
    flow->total.volume += network->links[link].worth * boxes;
    flow->left[batch] -= boxes;
    flow->link_boxes[link] += boxes;
    flow->demand_boxes[network->links[link].demand] += boxes;
    FishNights nights = network->arcs[arc].nights;
    for (int night = nights.first; night < nights.end; night++)
        flow->room[night] -= boxes;
}

static void apply(FishFlow *flow, Change change)
{
    if (change.arc != NONE) {
        move_boxes(flow, change.arc, change.change);
        return;
    }
    int order = flow->network->trips[change.trip].order;
    flow->trip[order] = change.change > 0 ? change.trip : FISH_NO_TRIP;
    flow->total.priority += change.change * flow->network->choices[order].priority;
}

static void record(FishFlow *flow, Change change)
{
    RESERVE(flow->log, flow->log_capacity, flow->log_count + 1);
    flow->log[flow->log_count++] = change;
    apply(flow, change);
}

void fish_flow_book(FishFlow *flow, int arc, int64_t boxes)
{
    if (boxes != 0)
        record(flow, (Change){arc, NONE, (int)boxes});
}

void fish_flow_assign(FishFlow *flow, int trip)
{
    if (flow->trip[flow->network->trips[trip].order] == FISH_NO_TRIP)
        record(flow, (Change){NONE, trip, 1});
}

void fish_flow_drop(FishFlow *flow, int order)
{
    if (flow->trip[order] == FISH_NO_TRIP)
        return;
    const FishTrip *trip = &flow->network->trips[flow->trip[order]];
    host_poll();
    for (int arc = trip->first_arc; arc < trip->first_arc + trip->arc_count; arc++)
        fish_flow_book(flow, arc, -flow->arcs[arc].boxes);
    record(flow, (Change){NONE, flow->trip[order], -1});
}

void fish_flow_set_horizon(FishFlow *flow, int links)
{
    flow->horizon = links;
}

int fish_flow_mark(const FishFlow *flow)
{
    return flow->log_count;
}

void fish_flow_undo(FishFlow *flow, int mark)
{
    while (flow->log_count > mark) {
        Change change = flow->log[--flow->log_count];
        if (change.arc == NONE)
            host_poll();
        change.change = -change.change;
        apply(flow, change);
    }
}

void fish_flow_keep(FishFlow *flow)
{
    flow->log_count = 0;
}

int fish_flow_trip(const FishFlow *flow, int order)
{
    return flow->trip[order];
}

FishPoint fish_flow_total(const FishFlow *flow)
{
    return flow->total;
}

int fish_flow_holder(const FishFlow *flow, int batch, Random *random)
{
    int chosen = NONE, seen = 0;
    for (int arc = flow->first_holder[batch]; arc != NONE; arc = flow->arcs[arc].next)
        if (random_below(random, ++seen) == 0)
            chosen = arc;
    return chosen == NONE ? NONE : fish_trip_of(flow->network, chosen)->order;
}

void fish_flow_load(FishFlow *flow, const FishPoint *plan)
{
    const FishNetwork *network = flow->network;
    flow->total.volume = 0;
    for (int i = 0; i < plan->pick_count; i++) {
        FishPick pick = plan->picks[i];
        const FishArc *arc = &network->arcs[pick.arc];
        const FishLink *link = &network->links[arc->link];
        int64_t there =
            fish_min(flow->left[arc->batch], room_in(flow, network->arcs[pick.arc].nights));
        int64_t wanted = fish_min(link_slack(flow, arc->link), demand_slack(flow, link->demand));
        host_poll();
        fish_flow_assign(flow, link->trip);
        fish_flow_book(flow, pick.arc, fish_min(pick.boxes, fish_min(there, wanted)));
    }
}

/* Writes the picks too, if there is room for them. */
static FishPoint read_plan(const FishFlow *flow, const int *orders, int count, FishPick *picks)
{
    const FishNetwork *network = flow->network;
    FishPoint point = {.picks = picks};
    for (int i = 0; i < count; i++) {
        if (flow->trip[orders[i]] == FISH_NO_TRIP)
            continue;
        const FishTrip *trip = &network->trips[flow->trip[orders[i]]];
        point.served++;
        point.priority += network->choices[orders[i]].priority;
        for (int arc = trip->first_arc; arc < trip->first_arc + trip->arc_count; arc++) {
            int boxes = flow->arcs[arc].boxes;
            if (boxes == 0)
                continue;
            if (picks)
                picks[point.pick_count] = (FishPick){arc, boxes};
            point.pick_count++;
            point.boxes += boxes;
            point.volume += fish_link_of(network, arc)->worth * boxes;
        }
    }
    return point;
}

bool fish_flow_offer(const FishFlow *flow, const int *orders, int count, FishFront *front)
{
    FishPoint point = read_plan(flow, orders, count, NULL);
    return fish_front_lacks(front, point.priority, point.volume) &&
           fish_front_add(front, read_plan(flow, orders, count, NEW(FishPick, point.pick_count)));
}

void fish_flow_offer_picks(FishFlow *flow, const FishPoint *draft, const int *orders, int count,
                           FishFront *front)
{
    bool valid = true;
    fish_flow_load(flow, draft);
    for (int i = 0; i < count && valid; i++)
        valid = flow->trip[orders[i]] != FISH_NO_TRIP
                    ? fish_flow_serve(flow, flow->trip[orders[i]])
                    : !flow->network->problem->orders[orders[i]].required;
    if (valid) {
        fish_flow_top_up(flow, orders, count);
        fish_flow_offer(flow, orders, count, front);
    }
    fish_flow_undo(flow, 0);
}
