#include "production/bound/model/network.h"

#include "common/compare.h"

#define NO_ARC (-1)
#define NOTHING 1e-9

Network network_new(int node_count)
{
    int count = node_count + 1;
    Network network = {count,
                       node_count,
                       NEW(int, count),
                       .queue = NEW(int, count),
                       .reached_by = NEW(int, count),
                       .marks = NEW(int, count)};
    for (int node = 0; node < count; node++)
        network.first_arc[node] = NO_ARC;
    return network;
}

void network_add(Network *network, int from, int to, double capacity)
{
    if (capacity <= NOTHING)
        return;
    RESERVE(network->arcs, network->room, network->arc_count + 2);
    network->arcs[network->arc_count] = (Arc){to, network->first_arc[from], capacity, capacity};
    network->first_arc[from] = network->arc_count++;
    network->arcs[network->arc_count] = (Arc){from, network->first_arc[to]};
    network->first_arc[to] = network->arc_count++;
}

void network_drain(Network *network)
{
    for (int i = 0; i < network->arc_count; i++)
        network->arcs[i].left = network->arcs[i].capacity;
}

/* Breadth first, against the flow. Returns 0 if it finds the source, else how many it has queued.
 */
static int search_back(Network *network, int node)
{
    int count = 0;
    network->marks[node] = ++network->mark;
    network->queue[count++] = node;
    for (int next = 0; next < count; next++)
        for (int at = network->first_arc[network->queue[next]]; at != NO_ARC;
             at = network->arcs[at].next) {
            int from = network->arcs[at].to;
            if (network->marks[from] == network->mark || network->arcs[at ^ 1].left <= NOTHING)
                continue;
            network->marks[from] = network->mark;
            network->reached_by[from] = at ^ 1;
            if (from == network->source)
                return 0;
            network->queue[count++] = from;
        }
    return count;
}

double network_send(Network *network, int node, double amount, bool *cut_off)
{
    while (amount > NOTHING) {
        int stranded = search_back(network, node);
        for (int i = 0; i < stranded; i++)
            cut_off[network->queue[i]] = true;
        if (stranded > 0)
            return amount;
        double sent = amount;
        for (int at = network->source; at != node; at = network->arcs[network->reached_by[at]].to)
            sent = min_double(sent, network->arcs[network->reached_by[at]].left);
        for (int at = network->source; at != node; at = network->arcs[network->reached_by[at]].to) {
            network->arcs[network->reached_by[at]].left -= sent;
            network->arcs[network->reached_by[at] ^ 1].left += sent;
        }
        amount -= sent;
    }
    return 0;
}
