/* Which orders of a group compete for the same fish. Draws use the group's random numbers. */
#ifndef DMMS_FISH_SEARCH_COMPETITORS_H
#define DMMS_FISH_SEARCH_COMPETITORS_H

#include "fish/groups/groups.h"

typedef struct FishRivals FishRivals;

FishRivals *fish_rivals_new(const FishNetwork *network, FishGroup *group);
void fish_rivals_free(FishRivals *rivals);
/* An order that can draw on a batch that this one can; perhaps the order itself. */
int fish_rivals_draw(FishRivals *rivals, int order);
/* Up to `wanted` orders, most of them a rival of an earlier one. Valid until the next call. */
const int *fish_rivals_cluster(FishRivals *rivals, int wanted, int *count);
/* These orders, each once, and some or all of their rivals. Valid until the next call. */
const int *fish_rivals_around(FishRivals *rivals, const int *orders, int order_count, int *count);

#endif
