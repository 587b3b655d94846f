#include "production/identical/anneal/edit.h"

/* The most lots that slide on either side of an edit. */
#define LONGEST_SLIDE 8
#define STEPS_PER_PIECE 5

/* How much more of the timeline the edit's pieces take than the lots that they replace. */
static double growth(const Shop *shop, const Lane *lane, const Edit *edit)
{
    const Lot *next = &lane->lots[edit->end];
    int product = edit->first > 0 ? lane->lots[edit->first - 1].product : -1;
    double time = lane->lots[edit->first].start - lot_ready(shop, next);
    for (int i = 0; i <= edit->count; i++) {
        Piece piece = i < edit->count ? edit->pieces[i] : (Piece){next->product, 0};
        if (product >= 0 && product != piece.product)
            time += shop_setup(shop, product, piece.product).time;
        time += piece.time;
        product = piece.product;
    }
    return time;
}

/* Walks from lot `at` by `step`, until the lots passed have `needed` idle time between them. */
static int lot_with_room(const Search *search, const Lane *lane, int at, int step, double needed)
{
    int last =
        step < 0 ? max_int(at - LONGEST_SLIDE, 0) : min_int(at + LONGEST_SLIDE, lane->count - 1);
    for (; at != last; at += step) {
        needed -= lot_idle_time(search, &lane->lots[at]);
        if (needed <= search->shop->tolerance)
            break;
    }
    return at;
}

static void add_sliding_lots(const Search *search, Draft *draft, int first, int end, bool squeeze)
{
    for (const Lot *lot = draft->lane->lots + first; lot < draft->lane->lots + end; lot++)
        draft_add(draft, lot->product,
                  lot_running_time(search->shop, lot) - (squeeze ? lot_idle_time(search, lot) : 0));
}

static void add_pieces(Draft *draft, const Edit *edit)
{
    for (int i = 0; i < edit->count; i++)
        draft_add(draft, edit->pieces[i].product, edit->pieces[i].time);
}

/* `later` is a second edit of the same lane, or NULL. */
static bool draft_lane(Search *search, Draft *draft, const Edit *edit, const Edit *later)
{
    const Shop *shop = search->shop;
    Lane *lane = &search->pattern->lanes[edit->machine];
    int first = edit->first, end = later ? later->end : edit->end;
    uint64_t dice = random_bits(&search->random);
    bool squeeze = dice & 3;
    DraftFit fit = dice >> 2 & 1 ? FIT_PUSH : FIT_NEAREST;
    int side = (int)(dice >> 3 & 15);
    bool left = first > 0 && side < (end < lane->count ? 9 : 14);
    bool right = !left && end < lane->count && side < 14;

    int elastic = left ? first - 1 : end, step = left ? -1 : 1;
    if (left || right) {
        double needed =
            squeeze ? growth(shop, lane, edit) + (later ? growth(shop, lane, later) : 0) : 0;
        int slide = __builtin_ctzll(dice >> 8 | 1U << LONGEST_SLIDE);
        elastic = needed > shop->tolerance && (dice >> 20 & 3)
                      ? lot_with_room(search, lane, elastic, step, needed)
                      : max_int(min_int(elastic + step * slide, lane->count - 1), 0);
    }
    int from = left ? elastic + 1 : first, to = right ? elastic : end;
    if (to == 0) {
        /* The initial setup cannot be the stretch's fixed end, so it becomes a piece. */
        to = 1;
    }
    draft_begin(draft, lane, shop->initial[edit->machine], from);
    add_sliding_lots(search, draft, from, first, squeeze);
    add_pieces(draft, edit);
    if (later) {
        add_sliding_lots(search, draft, edit->end, later->first, squeeze && (dice >> 22 & 1));
        add_pieces(draft, later);
    }
    add_sliding_lots(search, draft, end, to, squeeze);
    if (!left)
        draft->elastic =
            right ? max_int(draft->count - 1, 0) : random_below(&search->random, draft->count);
    search->steps += (int64_t)STEPS_PER_PIECE * draft->count;
    return lots_draft_finish(draft, to, right && elastic > 0, fit,
                             &search->stretches[search->stretch_count++]);
}

bool lots_edits_draft(Search *search, Draft *draft, const Edit *first, const Edit *second)
{
    search->stretch_count = 0;
    if (!second || first->machine != second->machine)
        return draft_lane(search, draft, first, NULL) &&
               (!second || draft_lane(search, draft, second, NULL));
    if (first->end <= second->first)
        return draft_lane(search, draft, first, second);
    return second->end <= first->first && draft_lane(search, draft, second, first);
}
