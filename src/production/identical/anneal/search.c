#include "production/identical/anneal/search.h"

#include <string.h>

#include "common/compare.h"
#include "production/identical/shop/late.h"

/* The work of each part of a move, in steps. */
#define STEPS_PER_CHANGEOVER 4
#define STEPS_PER_PRODUCT 12
#define STEPS_PER_LATE_PERIOD 9

Search *lots_search_new(const Shop *shop, Random random)
{
    Search *search = NEW(Search, 1);
    *search = (Search){.shop = shop,
                       .random = random,
                       .pattern = lots_pattern_new(shop),
                       .products = NEW(SearchProduct, shop->none + 1),
                       .touched = NEW(int, shop->none + 2),
                       .pricing = lots_pricing_new(shop)};
    for (int j = 0; j <= shop->none; j++) {
        host_poll();
        search->products[j] = (SearchProduct){.cells = NEW(SearchCell, shop->period_count + 2),
                                              .spare = NEW(double, shop->period_count + 2),
                                              .first_touched = shop->period_count + 1,
                                              .last_touched = -1};
    }
    for (int i = 0; i < LENGTH_OF(search->stretches); i++)
        search->stretches[i].lots = NEW(Lot, shop->period_count + 8);
    return search;
}

static inline double positive_part(double value)
{
    /* A form that compiles without a branch, which would be taken at random. */
    return 0.5 * (value + fabs(value));
}

/* The cost of a product that may be late, with the move on trial. */
static double late_cost(Search *search, int j)
{
    const Shop *shop = search->shop;
    const ShopProduct *given = &shop->products[j];
    const SearchCell *cells = search->products[j].cells;
    double *available = search->pricing->available[j];
    double machines = cells[shop->period_count + 1].added_machines;
    for (int t = shop->period_count; t >= 1; t--) {
        available[t] =
            given->work[t] - cells[t].lack + cells[t].added_time + machines * given->usable[t];
        machines += cells[t].added_machines;
    }
    search->steps += (int64_t)STEPS_PER_LATE_PERIOD * shop->period_count;
    return lots_late_cost(shop, j, available, &search->pricing->heap, NULL);
}

/* Derives all else about a product from its `lack`. */
static void settle(Search *search, int j)
{
    const Shop *shop = search->shop;
    const ShopProduct *given = &shop->products[j];
    SearchProduct *product = &search->products[j];
    SearchCell *cells = product->cells;
    double stock = 0, held = 0, surplus = 0;
    for (int t = shop->period_count; t >= 1; t--) {
        held += stock;
        stock = positive_part(stock + cells[t].lack);
        cells[t].stock = stock;
    }
    for (int t = 0; t <= shop->period_count; t++) {
        surplus -= cells[t].lack;
        product->spare[t] = surplus - cells[t + 1].stock;
    }
    product->spare[shop->period_count + 1] = surplus;
    search->steps += 2 * (int64_t)shop->period_count;

    double cost = given->may_be_late ? late_cost(search, j) : given->holding * held;
    double shortage = !given->may_be_late && stock > given->tolerance ? stock : 0;
    search->pattern->cost += cost - product->cost;
    search->pattern->shortage += shortage - product->shortage;
    search->short_products += (shortage > 0) - (product->shortage > 0);
    if (search->short_products == 0)
        search->pattern->shortage = 0;
    product->cost = cost;
    product->shortage = shortage;
}

void lots_search_load(Search *search, const Pattern *pattern)
{
    const Shop *shop = search->shop;
    if (pattern != search->pattern)
        lots_pattern_copy(shop, search->pattern, pattern);
    lots_pattern_price(shop, search->pricing, search->pattern);
    Pattern priced = *search->pattern;
    for (int j = 0; j < shop->product_count; j++) {
        host_poll();
        for (int t = 1; t <= shop->period_count; t++)
            search->products[j].cells[t].lack =
                shop->products[j].work[t] - search->pricing->available[j][t];
        settle(search, j);
    }
    *search->pattern = priced;
    search->steps += 3 * (int64_t)shop->period_count * (shop->product_count + shop->machine_count);
}

static inline void touch(Search *search, int j, int period, double time, double machines)
{
    SearchProduct *product = &search->products[j];
    search->touched[search->touched_count] = j;
    search->touched_count += product->last_touched < 0;
    product->first_touched = min_int(product->first_touched, period);
    product->last_touched = max_int(product->last_touched, period);
    product->cells[period].added_time += time;
    product->cells[period].added_machines += machines;
}

/* Adds (`sign` 1) or takes away (-1) the changeovers of some lots. Returns the cost of that. */
static inline double note_changeovers(Search *search, const Lot *lot, int count, double sign)
{
    const Shop *shop = search->shop;
    const Lot *end = lot + count;
    double cost = 0;
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): it imagines a fourth stretch
    if (lot->period == 0)
        touch(search, (lot++)->product, 0, 0, -sign);
    for (; lot < end; lot++) {
        double whole = shop->products[lot->product].usable[lot->period];
        touch(search, lot[-1].product, lot->period, sign * lot_time_before(shop, lot), sign);
        touch(search, lot->product, lot->period, sign * (lot_time_after(shop, lot) - whole), -sign);
        cost += shop_setup(shop, lot[-1].product, lot->product).cost;
    }
    search->steps += (int64_t)STEPS_PER_CHANGEOVER * count;
    return sign * cost;
}

/* Stock changes only from the last period touched, and back until it meets its old course. */
static inline double on_time_rise(Search *search, int j)
{
    const ShopProduct *given = &search->shop->products[j];
    const SearchProduct *product = &search->products[j];
    const SearchCell *cells = product->cells;
    int t = min_int(product->last_touched, search->shop->period_count), last = t;
    int first = max_int(product->first_touched, 1);
    double machines = cells[t + 1].added_machines, stock = cells[t + 1].stock, more_held = 0;
    for (; t >= first; t--) {
        double lack = cells[t].lack - cells[t].added_time - machines * given->usable[t];
        stock = positive_part(stock + lack);
        more_held += stock - cells[t].stock;
        machines += cells[t].added_machines;
    }
    for (; t >= 1 && stock != cells[t + 1].stock; t--) {
        stock = positive_part(stock + cells[t].lack);
        more_held += stock - cells[t].stock;
    }
    search->steps += last - t;
    double more_short = stock - cells[t + 1].stock;
    return given->holding * (more_held - more_short) + product->penalty * more_short;
}

static void end_trial(Search *search, int j, bool keep)
{
    SearchProduct *product = &search->products[j];
    SearchCell *cells = product->cells;
    if (keep) {
        const double *usable = search->shop->products[j].usable;
        double machines = 0;
        for (int t = product->last_touched; t >= max_int(product->first_touched, 1); t--) {
            cells[t].lack -= cells[t].added_time + machines * usable[t];
            machines += cells[t].added_machines;
        }
    }
    for (int t = product->first_touched; t <= product->last_touched; t++)
        cells[t].added_time = cells[t].added_machines = 0;
    product->first_touched = search->shop->period_count + 1;
    product->last_touched = -1;
    if (keep && j != search->shop->none)
        settle(search, j);
}

static void splice(const Stretch *stretch)
{
    Lane *lane = stretch->lane;
    memmove(lane->lots + stretch->first + stretch->count, lane->lots + stretch->end,
            (lane->count + 1 - stretch->end) * sizeof(Lot));
    memcpy(lane->lots + stretch->first, stretch->lots + 1, stretch->count * sizeof(Lot));
    lane->count += stretch->count - (stretch->end - stretch->first);
}

bool lots_search_try(Search *search, double allowance)
{
    const Shop *shop = search->shop;
    double setup_rise = 0, rise = 0;
    search->touched_count = 0;
    for (int i = 0; i < search->stretch_count; i++) {
        const Stretch *stretch = &search->stretches[i];
        int old_count = stretch->end - stretch->first;
        setup_rise += note_changeovers(search, stretch->lane->lots + stretch->first, old_count, -1);
        setup_rise += note_changeovers(search, stretch->lots + 1, stretch->count, 1);
        rise += search->changeover_toll * (stretch->count - old_count);
    }
    rise += setup_rise;
    for (int i = 0; i < search->touched_count; i++) {
        int j = search->touched[i];
        if (shop->products[j].may_be_late)
            rise += late_cost(search, j) - search->products[j].cost;
        else if (j != shop->none)
            rise += on_time_rise(search, j);
    }
    search->steps += (int64_t)STEPS_PER_PRODUCT * search->touched_count;

    bool keep = rise < allowance;
    for (int i = 0; i < search->touched_count; i++)
        end_trial(search, search->touched[i], keep);
    if (keep) {
        search->pattern->cost += setup_rise;
        for (int i = 0; i < search->stretch_count; i++)
            splice(&search->stretches[i]);
    }
    return keep;
}
