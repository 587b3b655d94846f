/*
 * With the changeovers' periods fixed, the best times are a minimum-cost flow of machine time: from
 * each changeover's period to the product before it or the one after, and through stock to demand.
 */
#include "production/identical/shop/polish.h"

#include "common/compare.h"
#include "production/identical/shop/flow.h"

/* About a second. Only problems near the size limits get there. */
#define MOST_FLOW_STEPS 500000000
/* A shortage costs this many times the dearest way to avoid one that stock alone offers. */
#define SHORTAGE_PRICE 1000

/* Period 0 supplies the shortage of a product that may not be late, and T + 1 of one that may. */
static int node_of(const Shop *shop, int product, int period)
{
    return period * (shop->none + 1) + product;
}

static void add_product(const Shop *shop, Flow *flow, int j, const double *available,
                        double shortage_price)
{
    const ShopProduct *product = &shop->products[j];
    int last = shop->period_count;
    lots_flow_add_supply(flow, node_of(shop, j, product->may_be_late ? last + 1 : 0), INFINITY);
    if (!product->may_be_late)
        lots_flow_add_arc(flow, node_of(shop, j, 0), node_of(shop, j, 1), INFINITY, shortage_price);
    for (int t = 1; t <= last; t++) {
        int node = node_of(shop, j, t), next = node_of(shop, j, t + 1);
        lots_flow_add_supply(flow, node, available[t] - product->work[t]);
        if (t < last)
            lots_flow_add_arc(flow, node, next, INFINITY, product->holding);
        if (product->may_be_late)
            lots_flow_add_arc(flow, next, node, INFINITY, product->backlog);
        if (product->may_be_late && product->safety > 0)
            lots_flow_add_arc(flow, next, node, product->safety,
                              max_double(product->backlog - product->holding, 0));
    }
}

/* Returns the arc to the earlier product; the next arc that was added leads to the later one. */
static int add_changeover(const Shop *shop, Flow *flow, int node, const Lot *lot, int *after)
{
    int earlier = node_of(shop, lot[-1].product, lot->period);
    int later = node_of(shop, lot->product, lot->period);
    double setup_time = shop_setup(shop, lot[-1].product, lot->product).time;
    lots_flow_add_supply(flow, node, shop->capacity[lot->period] - setup_time);
    lots_flow_add_supply(flow, earlier, -lot_time_before(shop, lot));
    lots_flow_add_supply(flow, later, -max_double(lot_time_after(shop, lot), 0));
    *after = lots_flow_add_arc(flow, node, later, INFINITY, 0);
    return lots_flow_add_arc(flow, node, earlier, INFINITY, 0);
}

static double shortage_price(const Shop *shop)
{
    double dearest = 0;
    for (int j = 0; j < shop->product_count; j++) {
        const ShopProduct *product = &shop->products[j];
        dearest = max_double(dearest, product->holding);
        dearest = max_double(dearest, product->may_be_late ? product->backlog : 0);
    }
    return dearest > 0 ? SHORTAGE_PRICE * dearest * shop->period_count : 1;
}

/* On whole units, the earlier product gets its last unit whole if the later one can spare it. */
static double time_before(const Shop *shop, const Lot *lot, double before, double after)
{
    if (!shop->whole_units)
        return before;
    double down = shop_usable(shop, lot[-1].product, before);
    double up = down + shop->products[lot[-1].product].unit_time;
    double room =
        shop->capacity[lot->period] - shop_setup(shop, lot[-1].product, lot->product).time;
    return before - down > shop->tolerance && up + after <= room ? up : down;
}

int64_t lots_polish_times(const Shop *shop, Pricing *pricing, double deadline, Pattern *pattern)
{
    int changeovers = 0, node = node_of(shop, 0, shop->period_count + 2);
    for (int m = 0; m < shop->machine_count; m++)
        changeovers += pattern->lanes[m].count - 1;
    int64_t steps = 8 * (int64_t)node;
    lots_pattern_price(shop, pricing, pattern);

    HostScope *scope = host_scope_begin();
    Flow *flow = lots_flow_new(node + changeovers, 3 * node + 2 * changeovers);
    int *before = NEW(int, changeovers), *after = NEW(int, changeovers);
    double price = shortage_price(shop);
    for (int j = 0; j < shop->product_count; j++) {
        host_poll();
        add_product(shop, flow, j, pricing->available[j], price);
    }
    for (int t = 1; t <= shop->period_count; t++)
        lots_flow_add_supply(flow, node_of(shop, shop->none, t), INFINITY);
    for (int m = 0, c = 0; m < shop->machine_count; m++)
        for (int i = 1; i < pattern->lanes[m].count; i++, c++)
            before[c] = add_changeover(shop, flow, node + c, &pattern->lanes[m].lots[i], &after[c]);

    if (lots_flow_solve(flow, shop->tolerance / shop->period_count, &steps, MOST_FLOW_STEPS,
                        deadline))
        for (int m = 0, c = 0; m < shop->machine_count; m++)
            for (int i = 1; i < pattern->lanes[m].count; i++, c++) {
                Lot *lot = &pattern->lanes[m].lots[i];
                double time = time_before(shop, lot, lots_flow_on(flow, before[c]),
                                          lots_flow_on(flow, after[c]));
                lots_lot_move(shop, lot, shop->begin[lot->period] + time);
            }
    host_scope_end(scope);
    lots_pattern_price(shop, pricing, pattern);
    return steps;
}

/* Takes the lot's share of what its product makes out of `made`, and says whether there is any. */
static bool claim_output(const Shop *shop, const Lane *lane, int index, double **made)
{
    const Lot *lot = &lane->lots[index];
    bool any = false;
    for (int t = lot->period; t <= lot[1].period; t++)
        any |= lots_lot_claim(shop, lane, index, t, made) > 0;
    return any;
}

/* Whether the lane may go from `last` straight to `next`, at no more cost and in no more time. */
static bool may_skip(const Shop *shop, int last, const Lot *lot)
{
    int next = lot[1].product;
    if (next == shop->none || next == last)
        return true;
    Setup direct = shop_setup(shop, last, next), onward = shop_setup(shop, lot->product, next);
    return direct.time <= onward.time &&
           direct.cost <= shop_setup(shop, last, lot->product).cost + onward.cost;
}

void lots_polish_empty_lots(const Shop *shop, Pricing *pricing, Pattern *pattern)
{
    lots_pattern_price(shop, pricing, pattern);
    Lot *kept = NEW(Lot, shop->period_count + 2);
    for (int m = 0; m < shop->machine_count; m++) {
        host_poll();
        Lane *lane = &pattern->lanes[m];
        int count = 0;
        for (int i = 0; i < lane->count; i++) {
            const Lot *lot = &lane->lots[i];
            bool used = claim_output(shop, lane, i, pricing->made);
            if (count == 0) {
                if (used || shop->initial[m] != ANY_SETUP || i == lane->count - 1)
                    kept[count++] = (Lot){.product = lot->product};
            } else if (lot->product != kept[count - 1].product &&
                       (used || !may_skip(shop, kept[count - 1].product, lot))) {
                kept[count++] = *lot;
            }
        }
        lots_lane_open(lane, kept[0].product);
        for (int i = 1; i < count; i++)
            lots_lane_append(shop, lane, kept[i]);
        lots_lane_close(shop, lane);
    }
    host_free(kept);
    lots_pattern_price(shop, pricing, pattern);
}
