/*
 * Start-up inequalities, which tighten the model.
 *
 * With k machines and no changeover to it, a product needs some stock g(k) to get from period t
 * through period `last`. g is convex and machines are whole, so the line through g(k) and g(k + 1)
 * lies below the stock. A changeover counts as one more machine, but for no more than it can make,
 * or than is still due. For k = 0 these are the start-up inequalities of a single machine.
 */
#include "production/identical/proof/model.h"

#include "common/compare.h"

#define LONGEST_WINDOW 40
#define MACHINE_COUNTS_TRIED 3
/* In mean periods. */
#define LEAST_VIOLATION 1e-3

typedef struct {
    int product, first, last, machines;
    double stock, slope; /* g(machines), and what one more machine takes off it */
} Cut;

static double start_worth(const Shop *shop, const Cut *cut, int period)
{
    const ShopProduct *product = &shop->products[cut->product];
    double time = shop->begin[cut->last + 1] - shop->begin[period] - product->least_setup.time;
    double due = product->due[cut->last] - product->due[period - 1];
    return min_double(cut->slope, min_double(max_double(time, 0), due));
}

static double violation(const LotsModel *model, const Cut *cut, const double *values)
{
    const ModelCell *cells = model->cells[cut->product], *before = &cells[cut->first - 1];
    double missing = cut->stock - cut->slope * (values[before->set_up] - cut->machines);
    if (cut->first > 1)
        missing -= values[before->stock] * model_time_unit(model->shop, cut->product);
    for (int t = cut->first; t <= cut->last && missing > 0; t++)
        missing -= start_worth(model->shop, cut, t) * values[cells[t].started];
    return missing;
}

static void add_cut(LotsModel *model, const Cut *cut)
{
    const ModelCell *cells = model->cells[cut->product], *before = &cells[cut->first - 1];
    double unit = model_time_unit(model->shop, cut->product);
    int row = milp_add_row(model->milp, (cut->stock + cut->slope * cut->machines) / unit, INFINITY);
    milp_add_term(model->milp, row, before->set_up, cut->slope / unit);
    if (cut->first > 1)
        milp_add_term(model->milp, row, before->stock, 1);
    for (int t = cut->first; t <= cut->last; t++)
        milp_add_term(model->milp, row, cells[t].started, start_worth(model->shop, cut, t) / unit);
}

static bool add_deepest_cut(LotsModel *model, int j, int first, const double *values)
{
    const Shop *shop = model->shop;
    const ShopProduct *product = &shop->products[j];
    int fewest = (int)(values[model->cells[j][first - 1].set_up] + 1e-6);
    double needed[MACHINE_COUNTS_TRIED + 1] = {0}, deepest = LEAST_VIOLATION * shop->mean_capacity;
    Cut best = {0};
    for (int last = first; last <= min_int(first + LONGEST_WINDOW, shop->period_count); last++) {
        if (product->work[last] == 0)
            continue;
        double due = product->due[last] - product->due[first - 1];
        double time = shop->begin[last + 1] - shop->begin[first];
        for (int k = 0; k <= MACHINE_COUNTS_TRIED; k++)
            needed[k] = max_double(needed[k], due - (fewest + k) * time);
        for (int k = 0; k < MACHINE_COUNTS_TRIED; k++) {
            Cut cut = {j, first, last, fewest + k, needed[k], needed[k] - needed[k + 1]};
            double depth = violation(model, &cut, values);
            if (depth > deepest) {
                deepest = depth;
                best = cut;
            }
        }
    }
    if (best.first > 0)
        add_cut(model, &best);
    return best.first > 0;
}

int lots_model_tighten(LotsModel *model, const double *values)
{
    const Shop *shop = model->shop;
    int count = 0;
    for (int j = 0; j < shop->product_count; j++) {
        const ShopProduct *product = &shop->products[j];
        for (int t = 1; product->total_work > 0 && !product->may_be_late && t <= shop->period_count;
             t++) {
            host_poll();
            count += add_deepest_cut(model, j, t, values);
        }
    }
    return count;
}
