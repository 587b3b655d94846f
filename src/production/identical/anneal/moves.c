#include "production/identical/anneal/moves.h"

#include "production/identical/anneal/edit.h"

#define STEPS_PER_MOVE 30
#define LONGEST_SEGMENT 4
/* How many lots of a lane are looked through for one of a given product. */
#define LOOK_AROUND 24

typedef struct {
    int machine, index;
} Place;

struct Mover {
    Search *search;
    const Shop *shop;
    Random *random;
    Draft *draft;
    Edit edits[2];
    int edit_count;
    void (*move)(Mover *, Place);
    int *wanted, wanted_count; /* the products that have demand */
};

Mover *lots_mover_new(Search *search)
{
    const Shop *shop = search->shop;
    Mover *mover = NEW(Mover, 1);
    *mover = (Mover){search, shop, &search->random, lots_draft_new(shop),
                     .wanted = NEW(int, shop->product_count)};
    for (int i = 0; i < LENGTH_OF(mover->edits); i++)
        mover->edits[i].pieces = NEW(Piece, shop->period_count + 8);
    for (int j = 0; j < shop->product_count; j++)
        if (shop->products[j].total_work > 0)
            mover->wanted[mover->wanted_count++] = j;
    mover->wanted_count = max_int(mover->wanted_count, 1);
    return mover;
}

static bool one_in(Mover *mover, int count)
{
    return random_below(mover->random, count) == 0;
}

static const Lane *lane_of(const Mover *mover, int machine)
{
    return &mover->search->pattern->lanes[machine];
}

static const Lot *lot_of(const Mover *mover, Place place)
{
    return &lane_of(mover, place.machine)->lots[place.index];
}

static Place any_lot(Mover *mover)
{
    int machine = random_below(mover->random, mover->shop->machine_count);
    return (Place){machine, random_below(mover->random, lane_of(mover, machine)->count)};
}

static Place lot_at(const Mover *mover, int machine, double time)
{
    const Lane *lane = lane_of(mover, machine);
    int index = 0;
    for (int left = lane->count; left > 1; left -= left / 2)
        index += lane->lots[index + left / 2].start <= time ? left / 2 : 0;
    return (Place){machine, index};
}

/* Up to `periods` long, and as likely at each of six scales. */
static double any_time(Mover *mover, double periods)
{
    const Shop *shop = mover->shop;
    double time = periods * shop->mean_capacity * random_unit(mover->random) /
                  (1 << random_below(mover->random, 6));
    return shop->grain > 0 ? (double)(int64_t)(time / shop->grain + 1) * shop->grain : time;
}

/* A lot on any machine, at about the time of another. */
static Place lot_near(Mover *mover, Place other)
{
    const Lot *lot = lot_of(mover, other);
    double away = any_time(mover, 32);
    double time = one_in(mover, 2) ? lot[1].start + away : lot->start - away;
    if (time < 0 || time > mover->shop->horizon)
        time = lot->start + random_unit(mover->random) * (lot[1].start - lot->start);
    return lot_at(mover, random_below(mover->random, mover->shop->machine_count), time);
}

/* Finds another lot of the same product. */
static bool find_sibling(Mover *mover, Place place, Place *sibling)
{
    const Lot *own = lot_of(mover, place);
    int machines = mover->shop->machine_count, machine = random_below(mover->random, machines);
    int step = one_in(mover, 2) ? 1 : -1;
    for (int tried = 0; tried < machines;
         tried++, machine = machine + 1 < machines ? machine + 1 : 0) {
        const Lane *lane = lane_of(mover, machine);
        bool whole = lane->count <= LOOK_AROUND / 4 && machine != place.machine;
        int at =
            whole ? (step > 0 ? 0 : lane->count - 1) : lot_at(mover, machine, own->start).index;
        for (int left = LOOK_AROUND; left > 0 && at >= 0 && at < lane->count; left--, at += step) {
            mover->search->steps++;
            if (lane->lots[at].product == own->product && &lane->lots[at] != own) {
                *sibling = (Place){machine, at};
                return true;
            }
        }
    }
    return false;
}

/* Favours products that are short. One without demand may still be a cheap way between two. */
static int any_product(Mover *mover)
{
    if (mover->shop->setup_stride && one_in(mover, 8))
        return random_below(mover->random, mover->shop->product_count);
    int j = 0;
    for (int tries = mover->search->short_products ? 4 : 1; tries > 0; tries--) {
        j = mover->wanted[random_below(mover->random, mover->wanted_count)];
        if (mover->search->products[j].shortage > 0)
            break;
    }
    return j;
}

static Edit *replace(Mover *mover, Place place, int count)
{
    Edit *edit = &mover->edits[mover->edit_count++];
    *edit = (Edit){place.machine, place.index, place.index + count, edit->pieces, 0};
    return edit;
}

static void put(Edit *edit, int product, double time)
{
    edit->pieces[edit->count++] = (Piece){product, max_double(time, 0)};
}

/* What the lot's product would like it to last. */
static double fitting_time(const Mover *mover, const Lot *lot)
{
    return max_double(lot_running_time(mover->shop, lot) - lot_spare_time(mover->search, lot), 0);
}

static void put_lots(Mover *mover, Edit *edit, Place place, int count)
{
    bool fitted = !one_in(mover, 4);
    for (const Lot *lot = lot_of(mover, place); count > 0; count--, lot++)
        put(edit, lot->product,
            fitted ? fitting_time(mover, lot) : lot_running_time(mover->shop, lot));
}

static void lengthen(Mover *mover, Place place, double time)
{
    const Lot *lot = lot_of(mover, place);
    put(replace(mover, place, 1), lot->product, lot_running_time(mover->shop, lot) + time);
}

/* Puts a new lot before or after the one at `place`, or now and then in the middle of it. */
static void insert(Mover *mover, Place place, int product, double time)
{
    if (!one_in(mover, 8)) {
        place.index += one_in(mover, 2);
        put(replace(mover, place, 0), product, time);
        return;
    }
    const Lot *host = lot_of(mover, place);
    double running = lot_running_time(mover->shop, host);
    double after = min_double(any_time(mover, 32), running);
    Edit *edit = replace(mover, place, 1);
    put(edit, host->product, running - after);
    put(edit, product, time);
    put(edit, host->product, after);
}

static int segment_length(Mover *mover, Place place)
{
    int length = one_in(mover, 3) ? random_between(mover->random, 2, LONGEST_SEGMENT) : 1;
    return min_int(length, lane_of(mover, place.machine)->count - place.index);
}

static void resize_lot(Mover *mover, Place place)
{
    double spare = lot_spare_time(mover->search, lot_of(mover, place));
    if (fabs(spare) > mover->shop->tolerance && one_in(mover, 2))
        lengthen(mover, place, -spare);
    else
        lengthen(mover, place, one_in(mover, 2) ? any_time(mover, 3) : -any_time(mover, 3));
}

static void share_with_sibling(Mover *mover, Place place)
{
    Place sibling;
    if (!find_sibling(mover, place, &sibling))
        return;
    double time =
        min_double(any_time(mover, 6), lot_running_time(mover->shop, lot_of(mover, place)));
    lengthen(mover, place, -time);
    lengthen(mover, sibling, time);
}

static void remove_lot(Mover *mover, Place place)
{
    Place sibling;
    replace(mover, place, 1);
    if (!one_in(mover, 4) && find_sibling(mover, place, &sibling))
        lengthen(mover, sibling, fitting_time(mover, lot_of(mover, place)));
}

static void split_lot(Mover *mover, Place place)
{
    const Lot *lot = lot_of(mover, place);
    double time = fitting_time(mover, lot), part = time * random_unit(mover->random);
    if (mover->shop->grain > 0)
        part = (double)(int64_t)(part / mover->shop->grain + 1) * mover->shop->grain;
    Place target = lot_near(mover, place);
    if (part < time)
        put(replace(mover, place, 1), lot->product, time - part);
    else
        replace(mover, place, 1);
    insert(mover, target, lot->product, part);
}

static void add_lot(Mover *mover, Place place)
{
    int j = any_product(mover);
    double lacking = -mover->search->products[j].spare[mover->shop->period_count];
    insert(mover, place, j, one_in(mover, 2) ? lacking : any_time(mover, 8));
}

static void change_product(Mover *mover, Place place)
{
    const Lot *lot = lot_of(mover, place);
    Place sibling;
    put(replace(mover, place, 1), any_product(mover), lot_running_time(mover->shop, lot));
    if (one_in(mover, 2) && find_sibling(mover, place, &sibling))
        lengthen(mover, sibling, fitting_time(mover, lot));
}

static void move_lots(Mover *mover, Place place)
{
    Place target = lot_near(mover, place);
    int count = segment_length(mover, place);
    target.index += one_in(mover, 2);
    replace(mover, place, count);
    put_lots(mover, replace(mover, target, 0), place, count);
}

static void swap_lots(Mover *mover, Place place)
{
    Place other = lot_near(mover, place);
    if (one_in(mover, 4)) {
        const Lot *own = lot_of(mover, place), *theirs = lot_of(mover, other);
        put(replace(mover, place, 1), theirs->product, lot_running_time(mover->shop, own));
        put(replace(mover, other, 1), own->product, lot_running_time(mover->shop, theirs));
        return;
    }
    int count = segment_length(mover, place), other_count = segment_length(mover, other);
    put_lots(mover, replace(mover, place, count), other, other_count);
    put_lots(mover, replace(mover, other, other_count), place, count);
}

/* Puts what a machine runs between two times. */
static void put_span(Mover *mover, Edit *edit, int machine, double from, double to)
{
    const Lot *lot = lot_of(mover, lot_at(mover, machine, from));
    for (; lot->start < to; lot++) {
        double time = min_double(lot[1].start, to) - max_double(lot_ready(mover->shop, lot), from);
        if (time > 0)
            put(edit, lot->product, time);
    }
}

static void take_span(Mover *mover, int machine, const double *own, int giver, const double *given)
{
    Place first = lot_at(mover, machine, own[0]), last = lot_at(mover, machine, own[1]);
    Edit *edit = replace(mover, first, last.index - first.index + 1);
    put_span(mover, edit, machine, lot_of(mover, first)->start, own[0]);
    put_span(mover, edit, giver, given[0], given[1]);
    put_span(mover, edit, machine, own[1], lot_of(mover, last)[1].start);
}

/* Two machines trade all that they run from a changeover on, or up to a later one. */
static void swap_spans(Mover *mover, Place place)
{
    int other = random_below(mover->random, mover->shop->machine_count);
    if (other == place.machine)
        return;
    const Lot *lot = lot_of(mover, place);
    int left = lane_of(mover, place.machine)->count - place.index;
    int count = one_in(mover, 2) && random_below(mover->random, left) < LOOK_AROUND / 4
                    ? left
                    : segment_length(mover, place);
    double own[2] = {lot->start, lot[count].start}, theirs[2] = {own[0], own[1]};
    for (int i = 0; i < 2; i++)
        if (theirs[i] < mover->shop->horizon && !one_in(mover, 3))
            theirs[i] = lot_of(mover, lot_at(mover, other, own[i]))[one_in(mover, 2)].start;
    if (theirs[0] > theirs[1])
        return;
    take_span(mover, place.machine, own, other, theirs);
    take_span(mover, other, theirs, place.machine, own);
}

bool lots_mover_draft(Mover *mover)
{
    /* Each as often as it is listed. */
    static void (*const MOVES[])(Mover *, Place) = {
        resize_lot, resize_lot, resize_lot, resize_lot,     share_with_sibling, share_with_sibling,
        remove_lot, split_lot,  add_lot,    change_product, move_lots,          move_lots,
        swap_lots,  swap_lots,  swap_spans, swap_spans};
    mover->search->steps += STEPS_PER_MOVE;
    mover->edit_count = 0;
    mover->move = MOVES[random_below(mover->random, LENGTH_OF(MOVES))];
    mover->move(mover, any_lot(mover));
    return mover->edit_count > 0 &&
           lots_edits_draft(mover->search, mover->draft, &mover->edits[0],
                            mover->edit_count > 1 ? &mover->edits[1] : NULL);
}

bool lots_mover_only_retimes(const Mover *mover)
{
    return mover->move == resize_lot || mover->move == share_with_sibling;
}
