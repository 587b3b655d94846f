/* Machines are alike, so any machine that has the right setup can take a changeover. */
#include "lots/model.h"

#include "common/sort.h"
#include "lots/split.h"

static void open_lanes(const LotsModel *model, const double *values, Pattern *pattern)
{
    const Shop *shop = model->shop;
    for (int m = 0, j = -1, left = 0; m < shop->machine_count; m++) {
        while (shop->initial[m] == LOTS_ANY_SETUP && left == 0) {
            j++;
            if (model->cells[j])
                left = (int)values[model->cells[j][0].set_up] - shop->products[j].initial_machines;
        }
        left -= shop->initial[m] == LOTS_ANY_SETUP;
        lots_lane_open(&pattern->lanes[m],
                       shop->initial[m] == LOTS_ANY_SETUP ? j : shop->initial[m]);
    }
}

static void hand_out(const Shop *shop, const ModelChangeover *change, const double *values,
                     Pattern *pattern, Split *split)
{
    int machines = (int)values[change->machines];
    double before = values[change->before], after = shop->whole_units ? values[change->after] : 0;
    double each = before / machines;
    for (Lane *lane = pattern->lanes; machines > 0 && lane < pattern->lanes + shop->machine_count;
         lane++) {
        const Lot *last = &lane->lots[lane->count - 1];
        if (last->product != change->from || last->period == change->period)
            continue;
        if (shop->whole_units) {
            lots_split_find(shop, change->from, change->to, change->period, split);
            each = lots_split_take(shop, split, machines, &before, &after);
        }
        double start = shop->begin[change->period] + each * model_time_unit(shop, change->from);
        lots_lane_append(shop, lane, (Lot){change->to, change->period, start});
        machines--;
    }
}

void lots_model_read(const LotsModel *model, const double *values, Pattern *pattern)
{
    const Shop *shop = model->shop;
    double *periods = NEW(double, model->changeover_count);
    for (int i = 0; i < model->changeover_count; i++)
        periods[i] = model->changeovers[i].period;
    const int *order = sort_order(periods, model->changeover_count);
    Split *split = NEW(Split, 1);
    open_lanes(model, values, pattern);
    for (int i = 0; i < model->changeover_count; i++) {
        host_poll();
        const ModelChangeover *change = &model->changeovers[order[i]];
        if (values[change->machines] > 0)
            hand_out(shop, change, values, pattern, split);
    }
    for (int m = 0; m < shop->machine_count; m++)
        lots_lane_close(shop, &pattern->lanes[m]);
}
