/* A machine's changeovers as a graph, kept small by a hub that stands for all the dear ones. */
#ifndef DMMS_PRODUCTION_BOUND_MODEL_WAYS_H
#define DMMS_PRODUCTION_BOUND_MODEL_WAYS_H

#include "production/problem.h"

typedef struct {
    int from, to;
    Setup setup;
    bool is_changeover; /* a way into the hub is none, nor is a free start */
} Way;

/* Nodes are the machine's routings, then `start`, which stands for any other setup, and `hub`. */
typedef struct {
    int start, hub, node_count;
    int first; /* the node that the machine begins at */
    Way *ways;
    int count;
    /* By routing: some best plan changes over to it at most so often in a period. */
    int *most_entries;
} Ways;

/*
 * Keeps at most `most_kept` ways into a product. The hub takes the least cost and time of the
 * rest, so no changeover gets dearer, and with UNLIMITED none gets cheaper either.
 */
Ways production_ways(const Plant *plant, const Machine *machine, int most_kept);

#endif
