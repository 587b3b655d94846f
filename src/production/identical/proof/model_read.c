/* Reads a pattern off a solution. Any machine with the right setup can take a changeover. */
#include "production/identical/proof/model.h"

#include "common/sort.h"
#include "production/identical/proof/split.h"

static void open_lanes(const LotsModel *model, const double *values, Pattern *pattern)
{
    const Shop *shop = model->shop;
    for (int m = 0, j = -1, left = 0; m < shop->machine_count; m++) {
        while (shop->initial[m] == ANY_SETUP && left == 0) {
            j++;
            if (model->cells[j])
                left = (int)values[model->cells[j][0].set_up] - shop->products[j].initial_machines;
        }
        left -= shop->initial[m] == ANY_SETUP;
        lots_lane_open(&pattern->lanes[m], shop->initial[m] == ANY_SETUP ? j : shop->initial[m]);
    }
}

static double machines_in(const ModelChangeover *change, const double *values)
{
    return change->machines >= 0 ? values[change->machines]
                                 : values[change->before] + values[change->after];
}

static void hand_out(const Shop *shop, const ModelChangeover *change, const double *values,
                     Pattern *pattern, Split *split)
{
    int machines = (int)round(machines_in(change, values));
    double before = values[change->before], after = values[change->after];
    double room = shop->capacity[change->period] - shop_setup(shop, change->from, change->to).time;
    double time = room * before / machines;
    for (Lane *lane = pattern->lanes; machines > 0 && lane < pattern->lanes + shop->machine_count;
         lane++) {
        const Lot *last = &lane->lots[lane->count - 1];
        if (last->product != change->from || last->period == change->period)
            continue;
        if (shop->whole_units) {
            lots_split_find(shop, change->from, change->to, change->period, split);
            time = lots_split_take(shop, split, machines, &before, &after) *
                   shop->products[change->from].unit_time;
        }
        double start = shop->begin[change->period] + time;
        lots_lane_append(shop, lane, (Lot){change->to, change->period, start});
        machines--;
    }
}

bool lots_model_read(const LotsModel *model, const double *values, Pattern *pattern)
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
        double machines = machines_in(change, values);
        if (fabs(machines - round(machines)) > 1e-5)
            return false;
        if (machines > 0.5)
            hand_out(shop, change, values, pattern, split);
    }
    for (int m = 0; m < shop->machine_count; m++)
        lots_lane_close(shop, &pattern->lanes[m]);
    return true;
}
