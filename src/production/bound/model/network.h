/* A network whose largest flow shows where it is narrowest. */
#ifndef DMMS_PRODUCTION_BOUND_MODEL_NETWORK_H
#define DMMS_PRODUCTION_BOUND_MODEL_NETWORK_H

#include "host/host.h"

typedef struct {
    int to, next;
    double capacity, left;
} Arc;

typedef struct {
    int node_count, source;
    int *first_arc; /* by node */
    Arc *arcs;      /* each is followed or preceded by its reverse */
    int arc_count, room;
    int *queue, *reached_by, *marks, mark;
} Network;

/* The source is one more node. */
Network network_new(int node_count);
void network_add(Network *network, int from, int to, double capacity);
/* Takes back all flow. */
void network_drain(Network *network);
/*
 * Sends up to `amount` more from the source to a node, and returns what does not get there. If some
 * does not, the nodes from which more could get there are set in `cut_off`.
 */
double network_send(Network *network, int node, double amount, bool *cut_off);

#endif
