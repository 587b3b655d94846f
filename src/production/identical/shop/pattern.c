#include "production/identical/shop/pattern.h"

#include <string.h>

#include "common/compare.h"
#include "production/identical/shop/late.h"

Pattern *lots_pattern_new(const Shop *shop)
{
    Pattern *pattern = NEW(Pattern, 1);
    *pattern = (Pattern){NEW(Lane, shop->machine_count), INFINITY, INFINITY};
    size_t room = shop->period_count + 2;
    Lot *lots = host_alloc_unzeroed(room * shop->machine_count, sizeof(Lot));
    for (int m = 0; m < shop->machine_count; m++) {
        Lane *lane = &pattern->lanes[m];
        lane->lots = lots + m * room;
        int initial = shop->initial[m];
        lots_lane_open(lane, initial == ANY_SETUP ? m % shop->product_count : initial);
        lots_lane_close(shop, lane);
    }
    return pattern;
}

void lots_pattern_copy(const Shop *shop, Pattern *to, const Pattern *from)
{
    for (int m = 0; m < shop->machine_count; m++) {
        const Lane *lane = &from->lanes[m];
        memcpy(to->lanes[m].lots, lane->lots, (lane->count + 1) * sizeof(Lot));
        to->lanes[m].count = lane->count;
    }
    to->cost = from->cost;
    to->shortage = from->shortage;
}

void lots_lane_open(Lane *lane, int product)
{
    lane->lots[0] = (Lot){.product = product};
    lane->count = 1;
}

void lots_lot_move(const Shop *shop, Lot *lot, double start)
{
    double setup_time = shop_setup(shop, lot[-1].product, lot->product).time;
    start = min_double(start, shop->begin[lot->period + 1] - setup_time);
    lot->start = max_double(start, shop->begin[lot->period]);
}

void lots_lane_append(const Shop *shop, Lane *lane, Lot lot)
{
    lane->lots[lane->count] = lot;
    lots_lot_move(shop, &lane->lots[lane->count++], lot.start);
}

void lots_lane_close(const Shop *shop, Lane *lane)
{
    lane->lots[lane->count] = (Lot){shop->none, shop->period_count + 1, shop->horizon};
}

/* The time that lot `index` of the lane gives its product in one of its periods. */
static double lot_time(const Shop *shop, const Lane *lane, int index, int period)
{
    const Lot *lot = &lane->lots[index];
    if (period == 0 || period > shop->period_count)
        return 0;
    if (period == lot->period)
        return max_double(lot_time_after(shop, lot), 0);
    if (period == lot[1].period)
        return lot_time_before(shop, lot + 1);
    return shop->products[lot->product].usable[period];
}

double lots_lot_claim(const Shop *shop, const Lane *lane, int index, int period, double **made)
{
    int j = lane->lots[index].product;
    double time = min_double(lot_time(shop, lane, index, period), made[j][period]);
    if (time <= shop->products[j].tolerance)
        return 0;
    made[j][period] -= time;
    return time;
}

static double **new_rows(const Shop *shop)
{
    size_t length = shop->period_count + 2;
    double **rows = NEW(double *, shop->none + 1);
    double *cells = NEW(double, length *(shop->none + 1));
    for (int j = 0; j <= shop->none; j++)
        rows[j] = cells + j * length;
    return rows;
}

Pricing *lots_pricing_new(const Shop *shop)
{
    Pricing *pricing = NEW(Pricing, 1);
    *pricing = (Pricing){new_rows(shop), new_rows(shop), lots_late_heap_new(shop)};
    return pricing;
}

/* Returns the cost of the lane's changeovers. */
static double add_lane(const Shop *shop, const Lane *lane, double **available)
{
    double cost = 0;
    for (int i = 0; i < lane->count; i++) {
        const Lot *lot = &lane->lots[i];
        const double *usable = shop->products[lot->product].usable;
        double *row = available[lot->product];
        row[lot->period] += lot_time(shop, lane, i, lot->period);
        for (int t = lot->period + 1; t < lot[1].period; t++)
            row[t] += usable[t];
        row[lot[1].period] += lot_time(shop, lane, i, lot[1].period);
        if (i > 0)
            cost += shop_setup(shop, lot[-1].product, lot->product).cost;
    }
    return cost;
}

/* Makes everything as late as its due date allows. */
static void price_on_time(const Shop *shop, int j, Pricing *pricing, Pattern *pattern)
{
    const ShopProduct *product = &shop->products[j];
    const double *available = pricing->available[j];
    double *made = pricing->made[j], needed = 0, held = 0;
    for (int t = shop->period_count; t >= 1; t--) {
        held += needed;
        needed += product->work[t];
        made[t] = min_double(needed, available[t]);
        needed -= made[t];
    }
    pattern->cost += product->holding * held;
    if (needed > product->tolerance)
        pattern->shortage += needed;
}

void lots_pattern_price(const Shop *shop, Pricing *pricing, Pattern *pattern)
{
    memset(pricing->available[0], 0, sizeof(double) * (shop->period_count + 2) * (shop->none + 1));
    pattern->cost = shop->fixed_cost;
    pattern->shortage = 0;
    for (int m = 0; m < shop->machine_count; m++)
        pattern->cost += add_lane(shop, &pattern->lanes[m], pricing->available);
    for (int j = 0; j < shop->product_count; j++) {
        if (shop->products[j].may_be_late)
            pattern->cost +=
                lots_late_cost(shop, j, pricing->available[j], &pricing->heap, pricing->made[j]);
        else
            price_on_time(shop, j, pricing, pattern);
    }
}
