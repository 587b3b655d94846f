/*
 * An outlet is a plant, or one day of a plant that stores nothing. So outlets share no fish with
 * each other, but only with the centre.
 */
#ifndef DMMS_FISH_EXACT_OUTLET_H
#define DMMS_FISH_EXACT_OUTLET_H

#include "host/host.h"

#define FISH_SUBSET_ORDERS 16
#define FISH_SUBSET_OUTLETS 64
/* In a table of boxes: the set cannot be served. A sum of two such entries is still negative. */
#define FISH_NO_BOXES (INT64_MIN / 4)

typedef struct {
    int plant, day; /* any day that it covers */
    /* By order. An order has several trips only where storage is scarce. */
    int first_trips[FISH_SUBSET_ORDERS], trip_counts[FISH_SUBSET_ORDERS];
    int64_t *boxes;        /* no set can get more here */
    int64_t *boxes_so_far; /* likewise when split among this outlet and those before it */
} FishOutlet;

#endif
