/* Minimum-cost flow from supplies, which may be left unused, to demands. Costs are not negative. */
#ifndef DMMS_PRODUCTION_IDENTICAL_SHOP_FLOW_H
#define DMMS_PRODUCTION_IDENTICAL_SHOP_FLOW_H

#include "host/host.h"

typedef struct Flow Flow;

Flow *lots_flow_new(int node_count, int most_arcs);
/* A demand is a negative supply. Both may be added to one node, and a supply may be INFINITY. */
void lots_flow_add_supply(Flow *flow, int node, double amount);
int lots_flow_add_arc(Flow *flow, int from, int to, double capacity, double cost);
/*
 * Meets the demands, up to `tolerance`, and adds its work to `steps`. False if one cannot be met,
 * once `steps` passes `most_steps`, or at the deadline.
 */
bool lots_flow_solve(Flow *flow, double tolerance, int64_t *steps, int64_t most_steps,
                     double deadline);
double lots_flow_on(const Flow *flow, int arc);

#endif
