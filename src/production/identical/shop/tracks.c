#include "production/identical/shop/tracks.h"

Track *lots_tracks_new(const Shop *shop)
{
    Track *tracks = NEW(Track, shop->machine_count);
    for (int m = 0; m < shop->machine_count; m++)
        tracks[m] = (Track){shop->none, NEW(Lot, shop->period_count)};
    return tracks;
}

/* Where the machine starts otherwise than the pass would like, it changes over at once. */
static void write_lane(const Shop *shop, Track *machine, int initial, Lane *lane)
{
    int first = machine->product, next = machine->lot_count - 1;
    if (initial == ANY_SETUP)
        initial = first == shop->none ? 0 : first;
    lots_lane_open(lane, initial);
    for (Lot lot = {.product = first}; first != shop->none; lot = machine->lots[next--]) {
        const Lot *last = &lane->lots[lane->count - 1];
        int limit = next >= 0 ? machine->lots[next].period : shop->period_count + 1;
        double time = shop_setup(shop, last->product, lot.product).time;
        while (lot.period < limit && !shop_setup_fits(shop, lot.period, time))
            lot.period++;
        if (lot.product != last->product && lot.period < limit)
            lots_lane_append(shop, lane, lot);
        if (next < 0)
            break;
    }
    lots_lane_close(shop, lane);
    machine->placed = true;
}

/* Machines are alike, so each initial setup gets a track that begins with it, if one does. */
static void write_pattern(const Shop *shop, Track *tracks, Pattern *pattern)
{
    for (int m = 0; m < shop->machine_count; m++) {
        Lane *lane = &pattern->lanes[m];
        lane->count = 0;
        for (int i = 0; shop->initial[m] >= 0 && !lane->count && i < shop->machine_count; i++)
            if (!tracks[i].placed && tracks[i].product == shop->initial[m])
                write_lane(shop, &tracks[i], shop->initial[m], lane);
    }
    Track *next = tracks;
    for (int m = 0; m < shop->machine_count; m++) {
        if (pattern->lanes[m].count)
            continue;
        while (next->placed)
            next++;
        write_lane(shop, next, shop->initial[m], &pattern->lanes[m]);
    }
}

void lots_tracks_offer(const Shop *shop, Track *tracks, Pricing *pricing, Pattern *pattern,
                       Pattern *best)
{
    write_pattern(shop, tracks, pattern);
    lots_pattern_price(shop, pricing, pattern);
    lots_pattern_keep_better(shop, best, pattern);
}
