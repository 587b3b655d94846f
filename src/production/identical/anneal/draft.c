#include "production/identical/anneal/draft.h"

#define SLICES_PER_PERIOD 8

Draft *lots_draft_new(const Shop *shop)
{
    int slices = SLICES_PER_PERIOD * shop->period_count;
    Draft *draft = NEW(Draft, 1);
    *draft = (Draft){.shop = shop,
                     .pieces = NEW(Piece, 3 * shop->period_count + 24),
                     .slice_period = NEW(int, slices + 1),
                     .slices_per_time = slices / shop->horizon};
    for (int slice = 0, t = 1; slice <= slices; slice++) {
        while (t < shop->period_count && shop->begin[t + 1] <= slice / draft->slices_per_time)
            t++;
        draft->slice_period[slice] = t;
    }
    return draft;
}

/* For a time on the timeline. A time where periods meet belongs to the later one. */
static inline int period_at(const Draft *draft, double time)
{
    const Shop *shop = draft->shop;
    time = min_double(time + shop->tolerance, shop->horizon);
    int t = draft->slice_period[(int)(time * draft->slices_per_time)];
    while (shop->begin[t + 1] <= time && t < shop->period_count)
        t++;
    return t;
}

/* Puts a changeover near `start`, in periods `low` to `high`. `lean` is how far it may go early. */
static inline bool place(const Draft *draft, Lot *lot, double start, double time, double lean,
                         int low, int high, int step)
{
    const Shop *shop = draft->shop;
    start = max_double(start, 0);
    int t = period_at(draft, start);
    t += start + time - shop->begin[t + 1] > lean * time + shop->tolerance;
    t = max_int(min_int(t, high), low);
    while (t >= low && t <= high && !shop_setup_fits(shop, t, time))
        t += step;
    if (t < low || t > high)
        return false;
    lot->period = t;
    lot->start = max_double(min_double(start, shop->begin[t + 1] - time), shop->begin[t]);
    return true;
}

/* Lays out the changeovers up to the elastic's own. lots[i] is for pieces[i]. */
static bool lay_forward(const Draft *draft, Lot *lots, DraftFit fit)
{
    const Shop *shop = draft->shop;
    double at = draft->lane->lots[draft->first].start;
    for (int i = 1; i <= draft->elastic; i++) {
        const Piece *piece = &draft->pieces[i];
        double time = shop_setup(shop, piece[-1].product, piece->product).time;
        at += piece[-1].time;
        lots[i].product = piece->product;
        if (!place(draft, &lots[i], at, time, fit == FIT_PUSH ? 0 : 0.5, lots[i - 1].period + 1,
                   shop->period_count, 1))
            return false;
        at = (fit == FIT_PUSH ? lots[i].start : at) + time;
    }
    return true;
}

/* Lays out the changeovers of pieces `last` down to the one after the elastic. */
static bool lay_backward(const Draft *draft, Lot *lots, int last, double at, int high, DraftFit fit)
{
    const Shop *shop = draft->shop;
    int low = lots[draft->elastic].period + 1;
    for (int i = last; i > draft->elastic; i--) {
        const Piece *piece = &draft->pieces[i];
        double time = shop_setup(shop, piece[-1].product, piece->product).time;
        at -= piece->time + time;
        lots[i].product = piece->product;
        if (!place(draft, &lots[i], at, time, fit == FIT_PUSH ? 1 : 0.5, low, high, -1))
            return false;
        at = fit == FIT_PUSH ? lots[i].start : at;
        high = lots[i].period - 1;
    }
    return lots[draft->elastic].period <= high;
}

bool lots_draft_finish(Draft *draft, int end, bool next_is_elastic, DraftFit fit, Stretch *stretch)
{
    const Shop *shop = draft->shop;
    Lane *lane = draft->lane;
    const Lot *next = &lane->lots[end];
    bool closes = end == lane->count;
    if (!closes)
        draft_add(draft, next->product, 0);
    if (draft->count == 0 || draft->count > shop->period_count + 1)
        return false;
    if (next_is_elastic)
        draft_make_last_elastic(draft);
    /* A machine cannot go back to being set up for nothing. */
    for (int i = draft->first == 0 && lane->lots[0].product != shop->none ? 0 : 1; i < draft->count;
         i++)
        if (draft->pieces[i].product == shop->none)
            return false;

    bool opens = draft->first == 0;
    Lot *lots = stretch->lots + opens;
    lots[0] = opens ? (Lot){.product = draft->pieces[0].product} : lane->lots[draft->first - 1];
    int high = closes ? shop->period_count : next[1].period - 1;
    if (!lay_forward(draft, lots, fit) ||
        !lay_backward(draft, lots, draft->count - 1, lot_ready(shop, next), high, fit))
        return false;
    lots[draft->count] = *next;
    *stretch = (Stretch){.lane = lane,
                         .first = draft->first,
                         .end = end + 1,
                         .lots = stretch->lots,
                         .count = draft->count - 1 + opens + closes};
    return true;
}
