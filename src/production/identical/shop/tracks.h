/* What each machine runs, as it is found by working back from the last period. */
#ifndef DMMS_PRODUCTION_IDENTICAL_SHOP_TRACKS_H
#define DMMS_PRODUCTION_IDENTICAL_SHOP_TRACKS_H

#include "production/identical/shop/pattern.h"

typedef struct {
    int product; /* the earliest so far, or `none` */
    Lot *lots;   /* the changeovers after that, the latest first */
    int lot_count;
    bool placed; /* in a lane */
} Track;

/* One for each machine. */
Track *lots_tracks_new(const Shop *shop);
/* Leaves them in `pattern`, priced, and in `best` too if that is an improvement. */
void lots_tracks_offer(const Shop *shop, Track *tracks, Pricing *pricing, Pattern *pattern,
                       Pattern *best);

#endif
