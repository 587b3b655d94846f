#include "production/identical/rows.h"

#include "common/compare.h"
#include "production/identical/shop/polish.h"

/* The value with six decimals, if that is what it is but for `noise`. */
static double tidy(double value, double noise)
{
    double rounded = round(value * 1e6) / 1e6;
    return rounded > 0 && fabs(rounded - value) <= noise ? rounded : value;
}

static ScheduleRow lot_row(const Shop *shop, const Lot *lot, int period, double time)
{
    double unit_time = shop->products[lot->product].unit_time, units = time / unit_time;
    ScheduleRow row = {.period = period - 1,
                       .seq = 1,
                       .product = lot->product,
                       .changeover = period == lot->period,
                       .quantity = shop->whole_units
                                       ? round(units)
                                       : tidy(units, shop->tolerance / 100 / unit_time)};
    if (row.changeover) {
        Setup setup = shop_setup(shop, lot[-1].product, lot->product);
        row.setup_time = setup.time;
        row.setup_cost = setup.cost;
    }
    return row;
}

/* A row starts when the machine's period does, or when the row before it in that period ends. */
static void append(const Shop *shop, Schedule *plan, ScheduleRow row)
{
    const ScheduleRow *last = plan->row_count > 0 ? &plan->rows[plan->row_count - 1] : NULL;
    if (last && last->machine == row.machine && last->period == row.period) {
        row.seq = last->seq + 1;
        row.start_time = last->end_time;
    }
    double end =
        row.start_time + row.setup_time + row.quantity * shop->products[row.product].unit_time;
    row.end_time =
        min_double(tidy(end, shop->tolerance), shop->plant->machines->shifts[row.period].capacity);
    plan->rows[plan->row_count++] = row;
}

void lots_write_rows(const Shop *shop, Pattern *pattern, Schedule *plan)
{
    plan->rows = host_alloc_unzeroed(2 * (size_t)shop->machine_count * shop->period_count,
                                     sizeof(ScheduleRow));
    plan->row_count = 0;
    HostScope *scope = host_scope_begin();
    Pricing *pricing = lots_pricing_new(shop);
    lots_polish_empty_lots(shop, pricing, pattern);
    for (int m = 0; m < shop->machine_count; m++) {
        host_poll();
        const Lane *lane = &pattern->lanes[m];
        for (int i = 0; i < lane->count; i++) {
            const Lot *lot = &lane->lots[i];
            int last = min_int(lot[1].period, shop->period_count);
            for (int t = max_int(lot->period, 1); t <= last; t++) {
                ScheduleRow row =
                    lot_row(shop, lot, t, lots_lot_claim(shop, lane, i, t, pricing->made));
                row.machine = m;
                if (row.changeover || row.quantity > 0)
                    append(shop, plan, row);
            }
        }
    }
    host_scope_end(scope);
}
