#include "fish/flow.h"

#include "common/compare.h"
#include "common/sort.h"
#include "fish/amounts.h"

#define NONE (-1)

/* Boxes added to an arc; or, with NONE for the arc, `boxes` is an order that was given a trip. */
typedef FishPick Change;

/*
 * A link that seeks boxes. It replaces what `loser` gives up, on its own link or a sibling, so that
 * the step `parent` can take them by `taker`.
 */
typedef struct {
    int link, parent, taker, loser;
} Step;

typedef struct {
    int boxes;
    int previous, next; /* among the arcs that hold boxes of the same batch */
} ArcState;

struct FishFlow {
    const FishNetwork *network;
    int *trip; /* by order */
    ArcState *arcs;
    int *first_holder; /* by batch */
    int64_t *link_boxes, *demand_boxes, *left, *room;
    Change *log;
    int log_count, log_capacity;
    /* For the search. */
    Step steps[FISH_FLOW_HORIZON];
    int step_count;
    int64_t search, *link_seen, *batch_seen;
    int *night_use;
    int *ranked_links, ranked_capacity;
};

FishFlow *fish_flow_new(const FishNetwork *network)
{
    const FishProblem *problem = network->problem;
    FishFlow *flow = NEW(FishFlow, 1);
    flow->network = network;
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
    flow->left[batch] -= boxes;
    flow->link_boxes[link] += boxes;
    flow->demand_boxes[network->links[link].demand] += boxes;
    FishNights nights = fish_nights_of(network, arc);
    for (int night = nights.first; night < nights.end; night++)
        flow->room[night] -= boxes;
}

static void record(FishFlow *flow, Change change)
{
    RESERVE(flow->log, flow->log_capacity, flow->log_count + 1);
    flow->log[flow->log_count++] = change;
}

static void book(FishFlow *flow, int arc, int64_t boxes)
{
    record(flow, (Change){arc, (int)boxes});
    move_boxes(flow, arc, (int)boxes);
}

static void assign(FishFlow *flow, int trip)
{
    int order = flow->network->trips[trip].order;
    if (flow->trip[order] == FISH_NO_TRIP) {
        record(flow, (Change){NONE, order});
        flow->trip[order] = trip;
    }
}

int fish_flow_mark(const FishFlow *flow)
{
    return flow->log_count;
}

void fish_flow_undo(FishFlow *flow, int mark)
{
    while (flow->log_count > mark) {
        Change change = flow->log[--flow->log_count];
        host_poll();
        if (change.arc == NONE)
            flow->trip[change.boxes] = FISH_NO_TRIP;
        else
            move_boxes(flow, change.arc, -change.boxes);
    }
}

int fish_flow_trip(const FishFlow *flow, int order)
{
    return flow->trip[order];
}

static int64_t room_for(const FishFlow *flow, int arc)
{
    FishNights nights = fish_nights_of(flow->network, arc);
    int64_t room = FISH_UNLIMITED;
    for (int night = nights.first; night < nights.end; night++)
        room = fish_min(room, flow->room[night]);
    return room;
}

static int64_t link_slack(const FishFlow *flow, int link)
{
    return flow->network->links[link].most - flow->link_boxes[link];
}

static int64_t demand_slack(const FishFlow *flow, int demand)
{
    return flow->network->problem->demands[demand].most - flow->demand_boxes[demand];
}

static void add_step(FishFlow *flow, Step step)
{
    if (flow->link_seen[step.link] != flow->search && flow->step_count < FISH_FLOW_HORIZON) {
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
    if (flow->link_seen[own] == flow->search)
        return;
    add_step(flow, (Step){own, parent, taker, loser});
    if (line_count == 1 || flow->link_boxes[own] <= link->least)
        return;
    int first = fish_first_link(network, &network->trips[link->trip], link->demand);
    for (int other = first; other < first + line_count; other++)
        if (link_slack(flow, other) > 0 && network->links[other].worth >= link->worth)
            add_step(flow, (Step){other, parent, taker, loser});
}

/* Breadth first. Returns an arc to a batch with boxes left, and sets *step to its link's. */
static int find_path(FishFlow *flow, int start, int *step)
{
    const FishNetwork *network = flow->network;
    flow->search++;
    flow->step_count = 0;
    add_step(flow, (Step){start, NONE, NONE, NONE});
    for (*step = 0; *step < flow->step_count; ++*step) {
        const FishLink *link = &network->links[flow->steps[*step].link];
        int end = link->first_arc + link->arc_count;
        host_poll();
        for (int arc = link->first_arc; arc < end; arc++)
            if (flow->left[network->arcs[arc].batch] > 0 && room_for(flow, arc) > 0)
                return arc;
        for (int arc = link->first_arc; arc < end; arc++) {
            int batch = network->arcs[arc].batch;
            if (flow->batch_seen[batch] == flow->search || room_for(flow, arc) == 0)
                continue;
            flow->batch_seen[batch] = flow->search;
            for (int holder = flow->first_holder[batch];
                 holder != NONE && flow->step_count < FISH_FLOW_HORIZON;
                 holder = flow->arcs[holder].next)
                add_replacements(flow, *step, arc, holder);
        }
    }
    return NONE;
}

/* Counts an arc of the path in or out of its nights, which other arcs of the path may share. */
static int64_t share_nights(FishFlow *flow, int arc, int change, int64_t boxes)
{
    FishNights nights = fish_nights_of(flow->network, arc);
    for (int night = nights.first; night < nights.end; night++) {
        flow->night_use[night] += change;
        if (change > 0)
            boxes = fish_min(boxes, flow->room[night] / flow->night_use[night]);
    }
    return boxes;
}

static int64_t path_limit(FishFlow *flow, int last_arc, const Step *step, int64_t boxes)
{
    const FishNetwork *network = flow->network;
    boxes = share_nights(flow, last_arc, 1, boxes);
    for (; step->parent != NONE; step = &flow->steps[step->parent]) {
        int losing = network->arcs[step->loser].link;
        boxes = share_nights(flow, step->taker, 1, fish_min(boxes, flow->arcs[step->loser].boxes));
        if (losing != step->link)
            boxes = fish_min(fish_min(boxes, link_slack(flow, step->link)),
                             flow->link_boxes[losing] - network->links[losing].least);
    }
    return fish_min(boxes, flow->left[network->arcs[last_arc].batch]);
}

static void push(FishFlow *flow, int last_arc, const Step *step, int64_t boxes)
{
    share_nights(flow, last_arc, -1, 0);
    if (boxes > 0)
        book(flow, last_arc, boxes);
    for (; step->parent != NONE; step = &flow->steps[step->parent]) {
        share_nights(flow, step->taker, -1, 0);
        if (boxes > 0) {
            book(flow, step->loser, -boxes);
            book(flow, step->taker, boxes);
        }
    }
}

/* Adds up to `wanted` boxes to the link, within its limits. Returns how many are still wanted. */
static int64_t raise_link(FishFlow *flow, int link, int64_t wanted)
{
    int demand = flow->network->links[link].demand;
    for (;;) {
        int64_t boxes =
            fish_min(wanted, fish_min(link_slack(flow, link), demand_slack(flow, demand)));
        int step = 0, arc = boxes > 0 ? find_path(flow, link, &step) : NONE;
        if (arc == NONE)
            return wanted;
        boxes = path_limit(flow, arc, &flow->steps[step], boxes);
        push(flow, arc, &flow->steps[step], boxes);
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
        if (raise_link(flow, link, network->links[link].least - flow->link_boxes[link]) > 0)
            return false;
    int64_t wanted = network->demand_least[demand] - flow->demand_boxes[demand];
    for (int link = first; link < end; link++)
        wanted = raise_link(flow, link, wanted);
    return wanted <= 0;
}

static bool serve_any_box(FishFlow *flow, const FishTrip *trip)
{
    int64_t wanted = 1;
    for (int i = 0; i < trip->link_count; i++)
        wanted -= flow->link_boxes[trip->first_link + i];
    for (int i = 0; i < trip->link_count; i++)
        wanted = raise_link(flow, trip->first_link + i, wanted);
    return wanted <= 0;
}

bool fish_flow_serve(FishFlow *flow, int index)
{
    const FishTrip *trip = &flow->network->trips[index];
    const FishOrder *order = &flow->network->problem->orders[trip->order];
    int mark = fish_flow_mark(flow);
    bool served = true;
    assign(flow, index);
    for (int d = 0; d < order->demand_count && served; d++)
        served = serve_demand(flow, trip, order->first_demand + d);
    served = served && serve_any_box(flow, trip);
    if (!served)
        fish_flow_undo(flow, mark);
    return served;
}

void fish_flow_load(FishFlow *flow, FishPick pick)
{
    const FishArc *arc = &flow->network->arcs[pick.arc];
    const FishLink *link = &flow->network->links[arc->link];
    int64_t boxes =
        fish_min(pick.boxes, fish_min(flow->left[arc->batch], room_for(flow, pick.arc)));
    boxes =
        fish_min(boxes, fish_min(link_slack(flow, arc->link), demand_slack(flow, link->demand)));
    host_poll();
    assign(flow, link->trip);
    if (boxes > 0)
        book(flow, pick.arc, boxes);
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
            if (demand_slack(flow, network->links[link].demand) > 0)
                flow->ranked_links[ranked++] = link;
    }
    sort_items(flow->ranked_links, ranked, sizeof(int), compare_worths, network->links);
    for (int i = 0; i < ranked; i++)
        raise_link(flow, flow->ranked_links[i], FISH_UNLIMITED);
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
    for (int i = 0; i < draft->pick_count; i++)
        fish_flow_load(flow, draft->picks[i]);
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
