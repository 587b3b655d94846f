/* Successive shortest paths: each demand draws on its nearest supply, so searches stay local. */
#include "production/identical/shop/flow.h"

#include <math.h>

#include "common/compare.h"
#include "production/identical/shop/heap.h"

#define STEPS_PER_NODE 16
#define STEPS_BETWEEN_CLOCKS 1000000

/* Arc i ^ 1 is the reverse of arc i. */
typedef struct {
    int from, next; /* `next` has the same head */
    double room, cost;
} Arc;

typedef struct {
    double supply, price, distance;
    int first_in, onward; /* `onward` is the arc towards the demand */
    int reached, settled; /* by which search */
} Node;

struct Flow {
    Node *nodes;
    Arc *arcs;
    int node_count, arc_count;
    int search;
    int *settled;
    Heap heap;
};

Flow *lots_flow_new(int node_count, int most_arcs)
{
    Flow *flow = NEW(Flow, 1);
    *flow = (Flow){.nodes = NEW(Node, node_count),
                   .arcs = host_alloc_unzeroed(2 * (size_t)most_arcs, sizeof(Arc)),
                   .node_count = node_count,
                   .settled = NEW(int, node_count),
                   .heap = heap_new(2 * most_arcs + 1)};
    for (int i = 0; i < node_count; i++)
        flow->nodes[i].first_in = -1;
    return flow;
}

void lots_flow_add_supply(Flow *flow, int node, double amount)
{
    flow->nodes[node].supply += amount;
}

int lots_flow_add_arc(Flow *flow, int from, int to, double capacity, double cost)
{
    int arc = flow->arc_count;
    flow->arcs[arc] = (Arc){from, flow->nodes[to].first_in, capacity, cost};
    flow->arcs[arc + 1] = (Arc){to, flow->nodes[from].first_in, 0, -cost};
    flow->nodes[to].first_in = arc;
    flow->nodes[from].first_in = arc + 1;
    flow->arc_count += 2;
    return arc;
}

double lots_flow_on(const Flow *flow, int arc)
{
    return flow->arcs[arc + 1].room;
}

static void reach_from(Flow *flow, const Node *head, double tolerance)
{
    for (int i = head->first_in; i >= 0; i = flow->arcs[i].next) {
        const Arc *arc = &flow->arcs[i];
        Node *tail = &flow->nodes[arc->from];
        if (arc->room <= tolerance || tail->settled == flow->search)
            continue;
        double distance = head->distance + max_double(arc->cost + tail->price - head->price, 0);
        if (tail->reached == flow->search && distance >= tail->distance)
            continue;
        tail->reached = flow->search;
        tail->distance = distance;
        tail->onward = i;
        heap_push(&flow->heap, (HeapItem){-distance, arc->from});
    }
}

/* Dijkstra's algorithm, against the arcs. Returns -1 if no supply is in reach. */
static int nearest_supply(Flow *flow, int demand, double tolerance, int64_t *steps)
{
    int count = 0;
    flow->search++;
    flow->nodes[demand].distance = 0;
    flow->heap.count = 0;
    heap_push(&flow->heap, (HeapItem){0, demand});
    while (flow->heap.count > 0) {
        int at = (int)flow->heap.items[0].value;
        Node *node = &flow->nodes[at];
        heap_pop(&flow->heap);
        if (node->settled == flow->search)
            continue;
        if (node->supply > tolerance) {
            for (int i = 0; i < count; i++) {
                Node *nearer = &flow->nodes[flow->settled[i]];
                nearer->price += node->distance - nearer->distance;
            }
            *steps += (int64_t)STEPS_PER_NODE * (count + 1);
            return at;
        }
        if (count % 1024 == 0)
            host_poll();
        node->settled = flow->search;
        flow->settled[count++] = at;
        reach_from(flow, node, tolerance);
    }
    return -1;
}

static void send(Flow *flow, int supply, int demand)
{
    Node *nodes = flow->nodes;
    double amount = min_double(nodes[supply].supply, -nodes[demand].supply);
    for (int at = supply; at != demand; at = flow->arcs[nodes[at].onward ^ 1].from)
        amount = min_double(amount, flow->arcs[nodes[at].onward].room);
    for (int at = supply; at != demand; at = flow->arcs[nodes[at].onward ^ 1].from) {
        flow->arcs[nodes[at].onward].room -= amount;
        flow->arcs[nodes[at].onward ^ 1].room += amount;
    }
    nodes[supply].supply -= amount;
    nodes[demand].supply += amount;
}

bool lots_flow_solve(Flow *flow, double tolerance, int64_t *steps, int64_t most_steps,
                     double deadline)
{
    int64_t next_look = *steps + STEPS_BETWEEN_CLOCKS;
    *steps += flow->node_count + (int64_t)flow->arc_count;
    for (int demand = 0; demand < flow->node_count; demand++)
        while (flow->nodes[demand].supply < -tolerance) {
            int supply = nearest_supply(flow, demand, tolerance, steps);
            if (supply < 0 || *steps > most_steps)
                return false;
            send(flow, supply, demand);
            if (*steps < next_look)
                continue;
            if (host_now() >= deadline)
                return false;
            next_look = *steps + STEPS_BETWEEN_CLOCKS;
        }
    return true;
}
