/*
 * A beam search back through the periods, a machine at a time. A partial plan is ranked by its own
 * cost, and by what each product alone would pay for the periods before it, at the bound's prices.
 */
#include "production/identical/beam.h"

#include <string.h>

#include "common/compare.h"
#include "common/random.h"
#include "common/sort.h"
#include "production/identical/proof/alone.h"
#include "production/identical/shop/polish.h"
#include "production/identical/shop/tracks.h"
#include "production/identical/shortlist.h"

/* At effort 1: the width × periods × offers × machines². With more machines, a beam gains less. */
#define WORK 4.5e7
/* Keeping a partial plan takes as long as offering so many products. */
#define OFFERS_PER_PLAN 8
#define USUAL_WIDTH 8000
#define LEAST_WIDTH 16
/* These bound memory: the width × periods × machines, and the width × products. */
#define MOST_CHOICES 3e6
#define MOST_PARTS 1e6
#define TABLE_CELLS 1e6
/* Partial plans are alike if their lacks round to the same such part of a period. */
#define MARKS_PER_PERIOD 2
/* Time that the earlier periods do not have costs this many times the plan's mean for time. */
#define OVERLOAD_PRICE 10
/*
 * The changeovers of each product that time is kept for. Too few can end without a plan, and too
 * many in a dear one, so there is a search with each.
 */
#define FEW_CHANGEOVERS 0.15
#define MANY_CHANGEOVERS 0.7
#define FINALISTS 20
/* The share of the time that is left, that the periods that are left may take. */
#define PACE 0.9

/* One product of a partial plan. Machines that have yet to choose count as not changing over. */
typedef struct {
    double lack; /* what the earlier periods must make for this and later ones; may be negative */
    double outlook; /* the cost of its earlier periods */
    int machines;   /* set up for it as the period begins */
} Part;

typedef struct {
    Standing *totals; /* of the parts, and of the cost so far */
    Part *parts;      /* by plan and product, `none` included */
    int *setups;      /* by plan and machine; `none` until its last product is chosen */
    int count;
} Plans;

typedef struct {
    const Shop *shop;
    const AloneTable *tables; /* by product */
    double overload_price;
    double changeovers; /* of each product, that time is kept for */
    int period;
    double spare_time;
    Plans plans, next;
    Shortlist shortlist;
    Choice **choices; /* by period and machine, then by plan; period T + 1 has the last products */
} Beam;

static uint64_t scrambled(uint64_t value)
{
    return random_from_seed(value).state;
}

static inline double outlook_of(const Beam *beam, int j, double lack, int machines)
{
    int t = beam->period - 1;
    double output = beam->shop->products[j].due[t] + max_double(lack, 0);
    return alone_table_cost(&beam->tables[j], t, machines, output);
}

static inline uint64_t mark_of(const Beam *beam, int j, const Part *part)
{
    double lack = floor(part->lack / beam->shop->mean_capacity * MARKS_PER_PERIOD + 0.5);
    return scrambled(((uint64_t)(int64_t)lack << 28) + ((uint64_t)part->machines << 16) + j);
}

static inline void change_part(const Beam *beam, Standing *totals, int j, Part *part, double lack,
                               int machines)
{
    Part changed = {lack, outlook_of(beam, j, lack, machines), machines};
    totals->cost += changed.outlook - part->outlook;
    totals->load += max_double(lack, 0) - max_double(part->lack, 0);
    totals->mark += mark_of(beam, j, &changed) - mark_of(beam, j, part);
    *part = changed;
}

/* A machine's last product is free, and is taken to fill the last period. */
static inline Setup setup_of(const Shop *shop, int from, int to)
{
    return to == shop->none ? (Setup){0} : shop_setup(shop, from, to);
}

static inline void leave(const Beam *beam, Standing *totals, int j, Part *part, double after)
{
    if (j != beam->shop->none)
        change_part(beam, totals, j, part,
                    part->lack + beam->shop->products[j].usable[beam->period] - after,
                    part->machines - 1);
}

static inline double lack_before(const Beam *beam, int j, const Part *part, Setup setup,
                                 double after)
{
    double time = beam->shop->capacity[beam->period] - setup.time - after;
    return part->lack - shop_usable(beam->shop, j, time);
}

static inline void join(const Beam *beam, Standing *totals, int j, Part *part, Setup setup,
                        double after)
{
    change_part(beam, totals, j, part, lack_before(beam, j, part, setup, after),
                part->machines + 1);
    totals->cost += setup.cost;
}

static Standing with_overload(const Beam *beam, Standing totals)
{
    totals.cost += beam->overload_price * max_double(totals.load - beam->spare_time, 0);
    return totals;
}

/* A changeover comes where the later product has all that it needs, or where the earlier one has.
 */
static void offer_choices(Beam *beam, int plan, int machine)
{
    const Shop *shop = beam->shop;
    const Part *parts = beam->plans.parts + (size_t)plan * (shop->none + 1);
    const int *setups = beam->plans.setups + (size_t)plan * shop->machine_count;
    int later = setups[machine], t = beam->period;
    Standing staying = beam->plans.totals[plan], left = staying;
    for (int m = machine + 1; m < shop->machine_count; m++)
        staying.mark += scrambled(~(uint64_t)setups[m]);
    double needed = 0, left_after = -1;
    if (later != shop->none) {
        lots_shortlist_add(&beam->shortlist, with_overload(beam, staying), (Choice){plan, later});
        needed = max_double(parts[later].lack + shop->products[later].usable[t], 0);
    }
    for (int j = 0; j < shop->product_count; j++) {
        Setup setup = setup_of(shop, j, later);
        if (j == later || (later != shop->none && !shop_setup_fits(shop, t, setup.time)))
            continue;
        double room = shop->capacity[t] - setup.time, most = min_double(needed, room);
        double afters[] = {most, max_double(room - max_double(parts[j].lack, 0), 0)};
        for (int i = 0; i <= (afters[1] < most); i++) {
            double after = shop_usable(shop, later, afters[i]);
            if (after != left_after) {
                Part part = parts[later];
                left = staying;
                left_after = after;
                leave(beam, &left, later, &part, after);
            }
            Part part = parts[j];
            /* Most offers fail, so they are ranked before they are made. */
            double lack = lack_before(beam, j, &part, setup, after);
            double cost = left.cost + setup.cost - part.outlook +
                          outlook_of(beam, j, lack, part.machines + 1);
            double load = left.load + max_double(lack, 0) - max_double(part.lack, 0);
            if (shortlist_rank(&beam->shortlist, cost, load) >= beam->shortlist.cutoff)
                continue;
            Standing totals = left;
            join(beam, &totals, j, &part, setup, after);
            lots_shortlist_add(&beam->shortlist, with_overload(beam, totals),
                               (Choice){plan, j, after});
        }
    }
}

static void extend(Beam *beam, int plan, int machine, Choice choice)
{
    const Shop *shop = beam->shop;
    size_t products = shop->none + 1, machines = shop->machine_count;
    Part *parts = beam->next.parts + plan * products;
    int *setups = beam->next.setups + plan * machines;
    Standing *totals = &beam->next.totals[plan];
    memcpy(parts, beam->plans.parts + choice.parent * products, products * sizeof *parts);
    memcpy(setups, beam->plans.setups + choice.parent * machines, machines * sizeof *setups);
    *totals = beam->plans.totals[choice.parent];
    int j = choice.product, later = setups[machine];
    if (j == later)
        return;
    leave(beam, totals, later, &parts[later], choice.after);
    join(beam, totals, j, &parts[j], setup_of(shop, j, later), choice.after);
    setups[machine] = j;
}

static Choice *choose_for(Beam *beam, int machine)
{
    Shortlist *shortlist = &beam->shortlist;
    Standing *held = beam->next.totals;
    for (int plan = 0; plan < beam->plans.count; plan++)
        held[plan] = with_overload(beam, beam->plans.totals[plan]);
    lots_shortlist_renew(shortlist, held, beam->plans.count, 2 * beam->shop->mean_capacity,
                         beam->overload_price / 2);
    for (int plan = 0; plan < beam->plans.count; plan++) {
        host_poll();
        offer_choices(beam, plan, machine);
    }
    lots_shortlist_trim(shortlist);
    Choice *choices = NEW(Choice, shortlist->count);
    for (int plan = 0; plan < shortlist->count; plan++) {
        choices[plan] = shortlist->offers[plan].choice;
        extend(beam, plan, machine, choices[plan]);
    }
    Plans done = beam->plans;
    beam->plans = beam->next;
    beam->plans.count = shortlist->count;
    beam->next = done;
    return choices;
}

/*
 * The time before period t, beyond what is due by then and what is kept for changeovers. Less is
 * kept near the start, where the machines have had little chance to make that many.
 */
static double spare_time_before(const Beam *beam, int t)
{
    const Shop *shop = beam->shop;
    double chances = max_int(t - 3, 0) * (double)shop->machine_count / shop->product_count;
    double changeovers = beam->changeovers * min_double(chances / 2, 1);
    double time = shop->machine_count * shop->begin[t];
    for (const ShopProduct *product = shop->products; product < shop->products + shop->none;
         product++)
        if (product->total_work > 0)
            time -= product->due[t - 1] + changeovers * product->least_setup.time;
    return time;
}

static void enter_period(Beam *beam, int t)
{
    const Shop *shop = beam->shop;
    beam->period = t;
    beam->spare_time = spare_time_before(beam, t);
    for (int plan = 0; plan < beam->plans.count; plan++) {
        host_poll();
        Standing *totals = &beam->plans.totals[plan];
        Part *part = beam->plans.parts + (size_t)plan * (shop->none + 1);
        for (int j = 0; j < shop->product_count; j++, part++) {
            const ShopProduct *product = &shop->products[j];
            double stock = max_double(part->lack, 0);
            totals->cost += product->holding * stock;
            change_part(beam, totals, j, part,
                        stock + product->work[t] - part->machines * product->usable[t],
                        part->machines);
        }
    }
}

static void trace(const Beam *beam, int plan, Choice *path, Track *tracks)
{
    const Shop *shop = beam->shop;
    int machines = shop->machine_count;
    for (int t = 1; t <= shop->period_count + 1; t++)
        for (int at = (t + 1) * machines - 1; at >= t * machines; plan = path[at--].parent)
            path[at] = beam->choices[at][plan];
    for (int m = 0; m < machines; m++) {
        Track *track = &tracks[m];
        *track = (Track){path[machines + m].product, track->lots};
        for (int t = shop->period_count; t >= 1; t--) {
            Choice choice = path[t * machines + m];
            int later = path[(t + 1) * machines + m].product;
            double time = choice.after + shop_setup(shop, choice.product, later).time;
            if (choice.product != later)
                track->lots[track->lot_count++] = (Lot){later, t, shop->begin[t + 1] - time};
        }
    }
}

static void keep_best(const Beam *beam, double deadline, Pattern *best)
{
    const Shop *shop = beam->shop;
    double *ranks = NEW(double, beam->plans.count);
    for (int plan = 0; plan < beam->plans.count; plan++)
        ranks[plan] = with_overload(beam, beam->plans.totals[plan]).cost;
    const int *order = sort_order(ranks, beam->plans.count);
    Choice *path = NEW(Choice, (size_t)(shop->period_count + 2) * shop->machine_count);
    Track *tracks = lots_tracks_new(shop);
    Pricing *pricing = lots_pricing_new(shop);
    Pattern *pattern = lots_pattern_new(shop);
    for (int i = 0; i < min_int(beam->plans.count, FINALISTS); i++) {
        trace(beam, order[i], path, tracks);
        lots_tracks_offer(shop, tracks, pricing, pattern, best);
        if (host_now() < deadline) {
            lots_polish_times(shop, pricing, deadline, pattern);
            lots_pattern_keep_better(shop, best, pattern);
        }
    }
}

/* It begins with one plan, which is empty. */
static Plans new_plans(const Shop *shop, int width)
{
    Plans plans = {NEW(Standing, width), NEW(Part, (size_t)width * (shop->none + 1)),
                   NEW(int, (size_t)width * shop->machine_count), 1};
    for (int m = 0; m < shop->machine_count; m++)
        plans.setups[m] = shop->none;
    return plans;
}

/* The beam narrows where it would outlast the deadline. */
static bool search(Beam *beam, double deadline, Pattern *best)
{
    const Shop *shop = beam->shop;
    int last = shop->period_count, width = beam->shortlist.width;
    double began = host_now();
    for (int t = last + 1; t >= 1; t--) {
        double now = host_now(), needed = (now - began) * t, left = PACE * (deadline - now);
        if (left <= 0)
            return false;
        if (needed > left)
            beam->shortlist.width =
                (int)ceil(beam->shortlist.width * max_double(left / needed, 0.25));
        began = now;
        if (t != last)
            enter_period(beam, min_int(t, last));
        for (int m = 0; m < shop->machine_count; m++)
            beam->choices[t * shop->machine_count + m] = choose_for(beam, m);
    }
    keep_best(beam, deadline, best);
    return beam->shortlist.width == width && host_now() < deadline;
}

int lots_beam_width(const Shop *shop, double effort)
{
    double choices = (shop->period_count + 1.0) * shop->machine_count;
    double work = choices * shop->machine_count * (shop->product_count + OFFERS_PER_PLAN);
    double width = effort * min_double(WORK / work, USUAL_WIDTH);
    double room =
        min_double(MOST_CHOICES / choices, MOST_PARTS / (shop->none + shop->machine_count));
    return min_double(width, room) < LEAST_WIDTH ? 0 : (int)min_double(width, room);
}

/* `beam` has only what all searches share. */
static bool search_afresh(Beam beam, int width, double changeovers, double deadline, Pattern *best)
{
    const Shop *shop = beam.shop;
    HostScope *scope = host_scope_begin();
    beam.changeovers = changeovers;
    beam.plans = new_plans(shop, width);
    beam.next = new_plans(shop, width);
    beam.shortlist = lots_shortlist_new(width);
    beam.choices = NEW(Choice *, (size_t)(shop->period_count + 2) * shop->machine_count);
    bool finished = search(&beam, deadline, best);
    host_scope_end(scope);
    return finished;
}

bool lots_beam(const Shop *shop, const double *prices, int width, double deadline, Pattern *best)
{
    HostScope *scope = host_scope_begin();
    Alone *alone = lots_alone_new(shop, TABLE_CELLS);
    AloneTable *tables = NEW(AloneTable, shop->product_count);
    Beam beam = {shop, tables, OVERLOAD_PRICE * best->cost / (shop->horizon * shop->machine_count)};
    bool has_setup_times = false, finished = true;
    for (int j = 0; alone && j < shop->product_count; j++) {
        tables[j] = lots_alone_table(alone, j, prices, beam.overload_price, best->cost);
        has_setup_times |= shop->products[j].least_setup.time > 0;
    }
    if (has_setup_times)
        finished = search_afresh(beam, width, MANY_CHANGEOVERS, (host_now() + deadline) / 2, best);
    if (alone)
        finished &= search_afresh(beam, width, FEW_CHANGEOVERS, deadline, best);
    host_scope_end(scope);
    return finished;
}
