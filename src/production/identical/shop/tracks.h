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
/* Machines are alike, so each initial setup gets a track that begins with it, if one does. */
void lots_tracks_write(const Shop *shop, Track *tracks, Pattern *pattern);

#endif
