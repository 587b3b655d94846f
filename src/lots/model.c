#include "lots/model.h"

#include "common/compare.h"
#include "lots/split.h"

#ifndef TUNE
#define TUNE(name, value) (value)
#endif
/* A cover inequality spans at most this many periods, and this many periods' worth of demand. */
#define COVER_PERIODS TUNE(CP, 30)
#define COVER_DEMAND TUNE(CD, 4)

/* The rows of a product in a period that changeovers have terms in. */
typedef struct {
    int machines, starts, time;
} CellRows;

static bool is_modelled(const Shop *shop, int j)
{
    const ShopProduct *product = &shop->products[j];
    return product->total_work > 0 || product->initial_machines > 0 ||
           (j != shop->none && shop->setup_stride);
}

static int modelled_products(const Shop *shop)
{
    int count = 0;
    for (int j = 0; j <= shop->none; j++)
        count += is_modelled(shop, j);
    return count;
}

bool lots_model_is_too_large(const Shop *shop)
{
    return pow(modelled_products(shop), 2) * shop->period_count > LOTS_MAX_MODEL_CHANGEOVERS;
}

static int add_variable(LotsModel *model, double upper, double cost, bool integer)
{
    return milp_add_variable(model->milp, 0, upper,
                             model->measures_shortage ? 0 : cost / model->cost_unit, integer);
}

/* (1f) and (1h). */
static void add_initial_setups(LotsModel *model)
{
    const Shop *shop = model->shop;
    int all = milp_add_row(model->milp, shop->machine_count, shop->machine_count);
    for (int j = 0; j <= shop->none; j++) {
        if (!is_modelled(shop, j))
            continue;
        int given = shop->products[j].initial_machines;
        int most = given + (j == shop->none ? 0 : shop->free_machines);
        model->cells[j][0].set_up = milp_add_variable(model->milp, given, most, 0, true);
        milp_add_term(model->milp, all, model->cells[j][0].set_up, 1);
    }
}

/* (1g), and (1c) for the machines that keep their setup. */
static CellRows add_machines(LotsModel *model, int j, int t)
{
    const Shop *shop = model->shop;
    Milp *milp = model->milp;
    ModelCell *cell = &model->cells[j][t];
    cell->set_up = add_variable(model, shop->machine_count, 0, true);
    cell->started = add_variable(model, shop->machine_count, 0, true);
    CellRows rows = {milp_add_row(milp, 0, 0), 0, 0};
    rows.starts = milp_add_row(milp, 0, 0);
    rows.time = milp_add_row(milp, 0, INFINITY);
    milp_add_term(milp, rows.machines, cell[-1].set_up, 1);
    milp_add_term(milp, rows.machines, cell->started, 1);
    milp_add_term(milp, rows.machines, cell->set_up, -1);
    milp_add_term(milp, rows.starts, cell->started, -1);

    int staying = milp_add_row(milp, 0, INFINITY);
    double output = shop->products[j].usable[t] / model_time_unit(shop, j);
    output = shop->whole_units ? round(output) : output;
    milp_add_term(milp, staying, cell->set_up, 1);
    milp_add_term(milp, staying, cell->started, -1);
    milp_add_term(milp, rows.time, cell->set_up, output);
    milp_add_term(milp, rows.time, cell->started, -output);
    return rows;
}

/* (1d), and its part in the rows of both products. */
static void add_changeover(LotsModel *model, int t, int from, int to, CellRows *const *rows,
                           Split *split)
{
    const Shop *shop = model->shop;
    Milp *milp = model->milp;
    LotsSetup setup = shop_setup(shop, from, to);
    ModelChangeover change = {t, from, to,
                              add_variable(model, shop->machine_count, setup.cost, true)};
    change.before = add_variable(model, INFINITY, 0, shop->whole_units);
    milp_add_term(milp, rows[from][t].machines, change.machines, -1);
    milp_add_term(milp, rows[from][t].time, change.before, 1);
    milp_add_term(milp, rows[to][t].starts, change.machines, 1);
    if (shop->whole_units) {
        change.after = add_variable(model, INFINITY, 0, true);
        milp_add_term(milp, rows[to][t].time, change.after, 1);
        lots_split_find(shop, from, to, t, split);
        for (const SplitSide *side = split->sides; side < split->sides + split->side_count;
             side++) {
            int row = milp_add_row(milp, -INFINITY, 0);
            milp_add_term(milp, row, change.before, side->before);
            milp_add_term(milp, row, change.after, side->after);
            milp_add_term(milp, row, change.machines, -side->limit);
        }
    } else {
        double room = (shop->capacity[t] - setup.time) / shop->mean_capacity;
        int after[] = {milp_add_row(milp, 0, INFINITY), rows[to][t].time};
        for (int i = 0; i < LENGTH_OF(after); i++) {
            milp_add_term(milp, after[i], change.machines, room);
            milp_add_term(milp, after[i], change.before, -1);
        }
    }
    model->changeovers[model->changeover_count++] = change;
}

/* (1b), for demand that is never late. */
static void add_stock(LotsModel *model, int j, const CellRows *rows)
{
    const ShopProduct *product = &model->shop->products[j];
    Milp *milp = model->milp;
    double unit = model_time_unit(model->shop, j);
    for (int t = 1; t <= model->last_period; t++) {
        ModelCell *cell = &model->cells[j][t];
        double later = (product->due[model->last_period] - product->due[t]) / unit;
        cell->stock = add_variable(model, later, product->holding * unit, false);
        milp_set_row_bounds(milp, rows[t].time, product->work[t] / unit, INFINITY);
        milp_add_term(milp, rows[t].time, cell->stock, -1);
        if (t > 1)
            milp_add_term(milp, rows[t].time, cell[-1].stock, 1);
    }
    if (model->measures_shortage)
        milp_add_term(
            milp, rows[model->last_period].time,
            milp_add_variable(milp, 0, INFINITY, unit / model->shop->mean_capacity, false), 1);
}

/* In terms of the output so far: stock is what exceeds one target, backlog what misses another. */
static void add_late_stock(LotsModel *model, int j, const CellRows *rows)
{
    const ShopProduct *product = &model->shop->products[j];
    Milp *milp = model->milp;
    double unit = model_time_unit(model->shop, j);
    for (int t = 1, earlier = -1; t <= model->last_period; t++) {
        int output = add_variable(model, INFINITY, 0, model->shop->whole_units);
        milp_add_term(milp, rows[t].time, output, -1);
        if (earlier >= 0) {
            int rising = milp_add_row(milp, 0, INFINITY);
            milp_add_term(milp, rows[t].time, earlier, 1);
            milp_add_term(milp, rising, output, 1);
            milp_add_term(milp, rising, earlier, -1);
        }
        int held =
            milp_add_row(milp, -INFINITY, max_double(product->due[t] - product->safety, 0) / unit);
        milp_add_term(milp, held, output, 1);
        milp_add_term(milp, held, add_variable(model, INFINITY, product->holding * unit, false),
                      -1);
        int missed = milp_add_row(milp, product->due[t] / unit, INFINITY);
        milp_add_term(milp, missed, output, 1);
        milp_add_term(milp, missed, add_variable(model, INFINITY, product->backlog * unit, false),
                      1);
        earlier = output;
    }
}

/*
 * Unless a machine is set up for the product when period t begins, its demand from then to the
 * first changeover must be in stock. That holds for any number of machines.
 */
static void add_covers(LotsModel *model, int j, int t)
{
    const Shop *shop = model->shop;
    const ShopProduct *product = &shop->products[j];
    const ModelCell *cells = model->cells[j];
    double unit = model_time_unit(shop, j);
    int end = min_int(t + (int)COVER_PERIODS, model->last_period + !model->measures_shortage);
    for (int last = t; last < end; last++) {
        double demand = product->due[last] - product->due[t - 1];
        if (demand > COVER_DEMAND * shop->mean_capacity)
            break;
        if (product->work[last] == 0)
            continue;
        int row = milp_add_row(model->milp, demand / unit, INFINITY);
        if (t > 1)
            milp_add_term(model->milp, row, cells[t - 1].stock, 1);
        milp_add_term(model->milp, row, cells[t - 1].set_up, demand / unit);
        for (int u = t; u <= last; u++)
            milp_add_term(model->milp, row, cells[u].started,
                          (product->due[last] - product->due[u - 1]) / unit);
    }
}

static void add_product(LotsModel *model, int j, const CellRows *rows)
{
    const ShopProduct *product = &model->shop->products[j];
    if (product->total_work == 0)
        return;
    if (product->may_be_late) {
        if (!model->measures_shortage)
            add_late_stock(model, j, rows);
        return;
    }
    add_stock(model, j, rows);
    for (int t = 1; t <= model->last_period; t++) {
        host_poll();
        add_covers(model, j, t);
    }
}

static LotsModel *build(LotsModel settings)
{
    LotsModel *model = COPY(&settings, 1);
    const Shop *shop = model->shop;
    int *products = NEW(int, shop->none + 1), count = 0, last = model->last_period;
    CellRows **rows = NEW(CellRows *, shop->none + 1);
    model->milp = milp_new();
    model->cells = NEW(ModelCell *, shop->none + 1);
    for (int j = 0; j <= shop->none; j++)
        if (is_modelled(shop, j)) {
            products[count++] = j;
            model->cells[j] = NEW(ModelCell, last + 1);
            rows[j] = NEW(CellRows, last + 1);
        }
    add_initial_setups(model);
    for (int i = 0; i < count; i++)
        for (int t = 1; t <= last; t++)
            rows[products[i]][t] = add_machines(model, products[i], t);

    model->changeovers = NEW(ModelChangeover, (size_t)count * count * last);
    Split *splits = NEW(Split, 1);
    for (int pair = 0; pair < count * count; pair++) {
        int from = products[pair / count], to = products[pair % count];
        host_poll();
        for (int t = 1; from != to && to != shop->none && t <= last; t++)
            if (shop_setup_fits(shop, t, shop_setup(shop, from, to).time))
                add_changeover(model, t, from, to, rows, splits);
    }
    for (int i = 0; i < count; i++)
        add_product(model, products[i], rows[products[i]]);
    return model;
}

LotsModel *lots_model_of_cost(const Shop *shop, double cost_unit)
{
    return build((LotsModel){shop, .last_period = shop->period_count, .cost_unit = cost_unit});
}

LotsModel *lots_model_of_shortage(const Shop *shop, int period)
{
    return build((LotsModel){shop, .last_period = period, .measures_shortage = true});
}
