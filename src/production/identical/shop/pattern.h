/*
 * A setup pattern: what each machine is set up for, and when. It gives each product an amount of
 * machine time in each period, from which the best quantities follow, product by product.
 */
#ifndef DMMS_PRODUCTION_IDENTICAL_SHOP_PATTERN_H
#define DMMS_PRODUCTION_IDENTICAL_SHOP_PATTERN_H

#include "production/identical/shop/heap.h"
#include "production/identical/shop/shop.h"

/* A lot begins with a changeover, at `start` on the timeline, and lasts until the next one. */
typedef struct {
    int product, period;
    double start;
} Lot;

/*
 * Periods rise strictly, and each changeover lies inside its period. lots[0] is the initial setup,
 * in period 0; lots[count] closes the lane, with product `none` in period T + 1.
 */
typedef struct {
    Lot *lots;
    int count;
} Lane;

typedef struct {
    Lane *lanes;
    double cost;
    double shortage; /* machine time missing for demand that may not be late */
} Pattern;

/* Has no changeovers, and is worse than any pattern that has been priced. */
Pattern *lots_pattern_new(const Shop *shop);
void lots_pattern_copy(const Shop *shop, Pattern *to, const Pattern *from);
void lots_lane_open(Lane *lane, int product);
void lots_lane_append(const Shop *shop, Lane *lane, Lot lot);
void lots_lane_close(const Shop *shop, Lane *lane);
/* Moves a changeover, within its period, to `start` or as near as it fits. */
void lots_lot_move(const Shop *shop, Lot *lot, double start);

/* Less shortage is better, and then less cost. */
static inline void lots_pattern_keep_better(const Shop *shop, Pattern *best, const Pattern *other)
{
    if (other->shortage != best->shortage ? other->shortage < best->shortage
                                          : other->cost < best->cost)
        lots_pattern_copy(shop, best, other);
}

/* The usable time in the period of `lot`'s changeover, before it and after it. */
static inline double lot_time_before(const Shop *shop, const Lot *lot)
{
    return shop_usable(shop, lot[-1].product, lot->start - shop->begin[lot->period]);
}

static inline double lot_time_after(const Shop *shop, const Lot *lot)
{
    double ready = lot->start + shop_setup(shop, lot[-1].product, lot->product).time;
    return shop_usable(shop, lot->product, shop->begin[lot->period + 1] - ready);
}

/* Takes out of `made`, and returns, as much as lot `index` can make in one of its periods. */
double lots_lot_claim(const Shop *shop, const Lane *lane, int index, int period, double **made);

/* Room for pricing patterns. Rows are by product and period. */
typedef struct {
    double **available, **made;
    Heap heap;
} Pricing;

Pricing *lots_pricing_new(const Shop *shop);
/* Sets the pattern's cost and shortage, and leaves the times behind them in `pricing`. */
void lots_pattern_price(const Shop *shop, Pricing *pricing, Pattern *pattern);

#endif
