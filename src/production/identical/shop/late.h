/* The best quantities of a product j that may be late, given its machine time in each period. */
#ifndef DMMS_PRODUCTION_IDENTICAL_SHOP_LATE_H
#define DMMS_PRODUCTION_IDENTICAL_SHOP_LATE_H

#include "production/identical/shop/heap.h"
#include "production/identical/shop/shop.h"

Heap lots_late_heap_new(const Shop *shop);
/* Returns the cost of stock and backlog. `made`, unless NULL, gets the time used in each period. */
double lots_late_cost(const Shop *shop, int j, const double *available, Heap *heap, double *made);

#endif
