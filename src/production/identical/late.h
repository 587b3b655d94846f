/* The best quantities of a product j that may be late, given its machine time in each period. */
#ifndef DMMS_LOTS_LATE_H
#define DMMS_LOTS_LATE_H

#include "lots/heap.h"
#include "lots/shop.h"

Heap lots_late_heap_new(const Shop *shop);
/* Returns the cost of stock and backlog. `made`, unless NULL, gets the time used in each period. */
double lots_late_cost(const Shop *shop, int j, const double *available, Heap *heap, double *made);

#endif
