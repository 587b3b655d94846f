/*
 * A plan under construction. Boxes are found by augmenting paths, so orders that are already served
 * change batches to make room. Without storage limits, and with one box value for each demand,
 * that finds boxes whenever they exist. Every change can be undone.
 */
#ifndef DMMS_FISH_FLOW_FLOW_H
#define DMMS_FISH_FLOW_FLOW_H

#include "common/random.h"
#include "fish/reduce/points.h"

/* A search for boxes gives up after this many links. */
#define FISH_FLOW_HORIZON 1000

typedef struct FishFlow FishFlow;

FishFlow *fish_flow_new(const FishNetwork *network);
/* A shorter one makes searches quicker, and lets them miss boxes. */
void fish_flow_set_horizon(FishFlow *flow, int links);
int fish_flow_mark(const FishFlow *flow);
/* Mark 0 is the empty plan, or the one last kept. */
void fish_flow_undo(FishFlow *flow, int mark);
void fish_flow_keep(FishFlow *flow);
int fish_flow_trip(const FishFlow *flow, int order);
/* The priority, and the volume but for rounding, since the last load. */
FishPoint fish_flow_total(const FishFlow *flow);
/* An order that has boxes of the batch, or -1. */
int fish_flow_holder(const FishFlow *flow, int batch, Random *random);

void fish_flow_drop(FishFlow *flow, int order);
/* Gives the trip's order the least that it takes, or changes nothing. */
bool fish_flow_serve(FishFlow *flow, int trip);
/* Books each pick and its trip into the empty plan, with as many boxes as the limits allow. */
void fish_flow_load(FishFlow *flow, const FishPoint *plan);
/* Loads picks, mends them and offers the result. Starts and ends with the empty plan. */
void fish_flow_offer_picks(FishFlow *flow, const FishPoint *draft, const int *orders, int count,
                           FishFront *front);
/* Gives these orders, if served, all that is left for them, the most valuable boxes first. */
void fish_flow_top_up(FishFlow *flow, const int *orders, int count);
/* Adds the plan of these orders to the front, unless it is dominated. */
bool fish_flow_offer(const FishFlow *flow, const int *orders, int count, FishFront *front);

#endif
