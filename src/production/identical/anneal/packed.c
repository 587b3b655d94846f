/*
 * A beam search back through the periods. Each is filled at random several times, with no machine
 * idle while anything is open, and the fillings that leave the least to earlier periods go on.
 */
#include "production/identical/anneal/packed.h"

#include <string.h>

#include "common/compare.h"
#include "common/sort.h"
#include "production/identical/shop/tracks.h"

#define WIDEST_BEAM 64
#define FILLINGS 8
/* The beam's width times the shop's size, which bounds time and memory. */
#define MOST_CELLS 1e6
/* A pick is the best fit among up to this many products. */
#define MOST_DRAWS 6
/* What a changeover counts for beside its time, as a share of a period: each has room for one. */
#define SLOT_SHARE 0.02

/* A machine in one period, and what the periods before it must leave it set up for. */
typedef struct {
    int first, last; /* products; `none` until it makes anything */
    /* A period from here on with no changeover before that work, or 0; and the time free there. */
    int spare_period;
    double spare_time;
    double room; /* the time before the period's changeover, or before its work if it has none */
} Stint;

typedef struct {
    double *open; /* by product */
    Stint *stints;
    int parent;
} Filling;

typedef struct {
    const Shop *shop;
    Random *random;
    int period;
    int *wanted, wanted_count; /* the products that were open when the period began */
    bool *is_held;
} Packer;

static bool can_switch(const Shop *shop, const Stint *later, int product)
{
    return later->first == shop->none ||
           (later->spare_period > 0 &&
            shop_setup(shop, product, later->first).time <= later->spare_time);
}

/* What would be made before `next`, with the changeover in this period or, given `later`, there. */
static double amount_of(const Packer *packer, const Filling *filling, int product, int next,
                        double room, const Stint *later)
{
    const Shop *shop = packer->shop;
    if (product == next || (later && !can_switch(shop, later, product)))
        return 0;
    room -= later ? 0 : shop_setup(shop, product, next).time;
    return min_double(filling->open[product], shop_usable(shop, product, max_double(room, 0)));
}

/* Takes its amount out of what is open. Returns `next` if nothing fits. */
static int pick(Packer *packer, Filling *filling, int next, double room, const Stint *later,
                double *made)
{
    int chosen = next, draws = random_between(packer->random, 1, MOST_DRAWS);
    *made = 0;
    while (draws-- > 0 && packer->wanted_count > 0) {
        int *drawn = &packer->wanted[random_below(packer->random, packer->wanted_count)];
        double amount = amount_of(packer, filling, *drawn, next, room, later);
        if (amount > *made) {
            *made = amount;
            chosen = *drawn;
        }
        if (filling->open[*drawn] <= packer->shop->products[*drawn].tolerance) {
            *drawn = packer->wanted[--packer->wanted_count];
            draws++;
        }
    }
    filling->open[chosen] -= *made;
    return chosen;
}

/* A machine goes on with its product where it can. One that may switch does so now and then. */
static void fill_ends(Packer *packer, Filling *filling, const Stint *later)
{
    const Shop *shop = packer->shop;
    double capacity = shop->capacity[packer->period], made = 0;
    for (int m = 0; m < shop->machine_count; m++) {
        int j = later[m].first;
        bool waits = later[m].spare_period > 0 && random_below(packer->random, 4) == 0;
        made = waits ? 0 : min_double(filling->open[j], shop->products[j].usable[packer->period]);
        filling->open[j] -= made;
        filling->stints[m] =
            (Stint){j, j, later[m].spare_period, later[m].spare_time, capacity - made};
    }
    for (int m = 0; m < shop->machine_count; m++) {
        Stint *stint = &filling->stints[m];
        if (stint->room < capacity || (stint->spare_period == 0 && stint->last != shop->none))
            continue;
        int j = pick(packer, filling, stint->last, capacity, &later[m], &made);
        if (j == stint->last) {
            made = min_double(filling->open[j], shop->products[j].usable[packer->period]);
            filling->open[j] -= made;
        }
        stint->first = stint->last = j;
        stint->room -= made;
    }
}

static void fill_starts(Packer *packer, Filling *filling)
{
    const Shop *shop = packer->shop;
    int offset = random_below(packer->random, shop->machine_count);
    for (int i = 0; i < shop->machine_count; i++) {
        Stint *stint = &filling->stints[(i + offset) % shop->machine_count];
        double made = 0;
        if (stint->last != shop->none && stint->room > shop->tolerance)
            stint->first = pick(packer, filling, stint->last, stint->room, NULL, &made);
        bool changes = stint->first != stint->last;
        if (changes)
            stint->room -= shop_setup(shop, stint->first, stint->last).time;
        stint->spare_period = changes ? 0 : packer->period;
        stint->spare_time = stint->room;
    }
}

static void fill(Packer *packer, Filling *filling, const Filling *parent)
{
    const Shop *shop = packer->shop;
    packer->wanted_count = 0;
    for (int j = 0; j < shop->product_count; j++) {
        filling->open[j] = parent->open[j] + shop->products[j].work[packer->period];
        if (filling->open[j] > shop->products[j].tolerance)
            packer->wanted[packer->wanted_count++] = j;
    }
    fill_ends(packer, filling, parent->stints);
    if (shop->capacity[packer->period] > 0)
        fill_starts(packer, filling);
}

/* The time that earlier periods must find for it. Equal fillings get equal values, and no others.
 */
static double burden(Packer *packer, const Filling *filling)
{
    const Shop *shop = packer->shop;
    double slot = SLOT_SHARE * shop->mean_capacity, time = 0, mark = 0;
    memset(packer->is_held, 0, shop->none + 1);
    for (const Stint *stint = filling->stints; stint < filling->stints + shop->machine_count;
         stint++) {
        packer->is_held[stint->first] = true;
        time -= stint->spare_period > 0 ? slot : 0;
        mark += sqrt(stint->first + 0.5);
    }
    for (int j = 0; j < shop->product_count; j++) {
        const ShopProduct *product = &shop->products[j];
        double open = product->may_be_late ? 0 : filling->open[j];
        bool is_next = packer->period > 1 ? product->work[packer->period - 1] > 0
                                          : product->initial_machines > 0;
        time += open;
        mark += open / shop->mean_capacity * sqrt(j + 0.25);
        if (!packer->is_held[j] && (is_next || open > product->tolerance))
            time += product->least_setup.time + slot;
    }
    return time + 1e-3 * slot * fmod(mark, 1);
}

static Filling *new_fillings(const Shop *shop, int count, bool with_open)
{
    Filling *fillings = NEW(Filling, count);
    for (Filling *filling = fillings; filling < fillings + count; filling++)
        *filling = (Filling){with_open ? NEW(double, shop->none + 1) : NULL, NULL};
    Stint *stints = NEW(Stint, (size_t)count * shop->machine_count);
    for (int i = 0; i < count; i++)
        fillings[i].stints = stints + (size_t)i * shop->machine_count;
    return fillings;
}

/* `beams` is by period; the filling is one of period 1. */
static void trace(const Shop *shop, Filling *const *beams, int index, Track *tracks)
{
    const Stint **path = NEW(const Stint *, shop->period_count + 2);
    for (int t = 1; t <= shop->period_count + 1; index = beams[t++][index].parent)
        path[t] = beams[t][index].stints;
    for (int m = 0; m < shop->machine_count; m++) {
        Track *track = &tracks[m];
        *track = (Track){path[1][m].first, track->lots};
        for (int t = shop->period_count; t >= 1; t--) {
            const Stint *stint = &path[t][m], *later = &path[t + 1][m];
            if (stint->last != later->first && later->first != shop->none)
                track->lots[track->lot_count++] =
                    (Lot){later->first, later->spare_period, shop->begin[later->spare_period]};
            if (stint->first != stint->last)
                track->lots[track->lot_count++] =
                    (Lot){stint->last, t, shop->begin[t] + stint->room};
        }
    }
    host_free(path);
}

/* Returns how many there are. They take over the `open` of the period after, which is done with. */
static int keep_lightest(const Shop *shop, const Filling *tried, const double *burdens, int count,
                         Filling *beam, const Filling *later, int width)
{
    int *order = sort_order(burdens, count), kept = 0;
    for (int i = 0; i < width; i++)
        beam[i].open = later[i].open;
    for (int i = 0; i < count && kept < width; i++) {
        if (i > 0 && burdens[order[i]] == burdens[order[i - 1]])
            continue;
        const Filling *filling = &tried[order[i]];
        memcpy(beam[kept].open, filling->open, shop->product_count * sizeof(double));
        memcpy(beam[kept].stints, filling->stints, shop->machine_count * sizeof(Stint));
        beam[kept++].parent = filling->parent;
    }
    host_free(order);
    return kept;
}

static bool pack(const Shop *shop, Random *random, double deadline, Pattern *best)
{
    int width = (int)max_double(min_double(MOST_CELLS / shop_size(shop), WIDEST_BEAM), 1);
    Packer packer = {shop, random, .wanted = NEW(int, shop->product_count),
                     .is_held = NEW(bool, shop->none + 1)};
    Filling **beams = NEW(Filling *, shop->period_count + 2);
    Filling *tried = new_fillings(shop, width * FILLINGS, true);
    double *burdens = NEW(double, width *FILLINGS);
    Filling *beam = beams[shop->period_count + 1] = new_fillings(shop, width, true);
    for (int m = 0; m < shop->machine_count; m++)
        beam->stints[m] = (Stint){shop->none, shop->none};
    int count = 1;
    for (packer.period = shop->period_count; packer.period >= 1; packer.period--) {
        if (host_now() >= deadline)
            return false;
        for (int i = 0; i < width * FILLINGS; i++) {
            host_poll();
            tried[i].parent = i % count;
            fill(&packer, &tried[i], &beam[i % count]);
            burdens[i] = burden(&packer, &tried[i]);
        }
        beams[packer.period] = new_fillings(shop, width, false);
        count = keep_lightest(shop, tried, burdens, width * FILLINGS, beams[packer.period], beam,
                              width);
        beam = beams[packer.period];
    }
    Track *tracks = lots_tracks_new(shop);
    Pricing *pricing = lots_pricing_new(shop);
    Pattern *pattern = lots_pattern_new(shop);
    for (int i = 0; i < count; i++) {
        trace(shop, beams, i, tracks);
        lots_tracks_offer(shop, tracks, pricing, pattern, best);
    }
    return true;
}

bool lots_pack(const Shop *shop, Random *random, double deadline, Pattern *best)
{
    HostScope *scope = host_scope_begin();
    bool finished = pack(shop, random, deadline, best);
    host_scope_end(scope);
    return finished;
}
