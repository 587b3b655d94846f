/*
 * How a move describes a new stretch of a lane: as products and their running times, in order.
 * The stretch's ends stay where they are, and one piece, the elastic, takes up the difference.
 */
#ifndef DMMS_PRODUCTION_IDENTICAL_ANNEAL_DRAFT_H
#define DMMS_PRODUCTION_IDENTICAL_ANNEAL_DRAFT_H

#include "common/compare.h"
#include "production/identical/anneal/search.h"

typedef struct {
    int product;
    double time;
} Piece;

typedef struct {
    const Shop *shop;
    Lane *lane;
    int first; /* the first lot that is replaced */
    Piece *pieces;
    int count, elastic;
    /* The period at the start of each equal slice of the timeline. */
    int *slice_period;
    double slices_per_time;
} Draft;

/* A changeover may not span two periods. One that would goes… */
typedef enum {
    FIT_NEAREST, /* to the nearer of them, and the others stay */
    FIT_PUSH,    /* towards the elastic, and the others give way, so no piece gets shorter */
} DraftFit;

Draft *lots_draft_new(const Shop *shop);
/* Ends the draft before lot `end` and lays it out. False if it does not fit. */
bool lots_draft_finish(Draft *draft, int end, bool next_is_elastic, DraftFit fit, Stretch *stretch);

static inline double lot_ready(const Shop *shop, const Lot *lot)
{
    return lot->period == 0 ? 0 : lot->start + shop_setup(shop, lot[-1].product, lot->product).time;
}

static inline double lot_running_time(const Shop *shop, const Lot *lot)
{
    return lot[1].start - lot_ready(shop, lot);
}

/* The lot before `first`, or a given initial setup, is the first piece, and the elastic so far. */
static inline void draft_begin(Draft *draft, Lane *lane, int initial, int first)
{
    int before = first > 0 ? lane->lots[first - 1].product : initial;
    draft->lane = lane;
    draft->first = first;
    draft->pieces[0] = (Piece){before, 0};
    draft->count = before != ANY_SETUP;
    draft->elastic = 0;
}

static inline void draft_add(Draft *draft, int product, double time)
{
    if (draft->count > 0 && draft->pieces[draft->count - 1].product == product)
        draft->pieces[draft->count - 1].time += time;
    else
        draft->pieces[draft->count++] = (Piece){product, time};
}

static inline void draft_make_last_elastic(Draft *draft)
{
    draft->elastic = max_int(draft->count - 1, 0);
}

#endif
