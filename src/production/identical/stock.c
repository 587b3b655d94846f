#include "production/identical/stock.h"

/* What a running sum may be off by, as a share of all that went into it. */
#define ROUNDING 1e-9

/* The excess of `have` over `want`, with nothing left of a difference that is only rounding. */
static double excess(double have, double want, double slack)
{
    double difference = have - want, rounded = round(difference * 1e6) / 1e6;
    if (difference <= slack)
        return 0;
    return fabs(rounded - difference) <= 1e-13 * have ? rounded : difference;
}

static void follow_product(const LotsProduct *product, int period_count, const double *rounding,
                           LotsStock *stocks)
{
    double supplied = product->initial_stock, demanded = 0, rounded_off = 0, total = supplied;
    for (int t = 0; t < period_count; t++)
        total += product->demand[t];
    for (int t = 0; t < period_count; t++) {
        LotsStock *stock = &stocks[t];
        supplied += stock->produced;
        demanded += product->demand[t];
        rounded_off += rounding[t];
        double slack = rounded_off + ROUNDING * (total + product->safety_stock);
        stock->stock = excess(supplied, demanded, slack);
        stock->backlog = excess(demanded, supplied, slack);
        stock->below_safety = excess(demanded + product->safety_stock, supplied, slack);
        stock->holding_cost = product->holding_cost * stock->stock;
        if (isfinite(product->backlog_cost))
            stock->backlog_cost = product->backlog_cost * stock->below_safety;
    }
}

LotsStock *lots_stock(const LotsProblem *problem, const LotsRow *rows, int row_count)
{
    size_t periods = problem->period_count;
    LotsStock *stocks = NEW(LotsStock, problem->product_count * periods);
    double *rounding = NEW(double, problem->product_count *periods);
    for (const LotsRow *row = rows; row < rows + row_count; row++) {
        host_poll();
        stocks[row->product * periods + row->period].produced += row->quantity;
        rounding[row->product * periods + row->period] += row->rounding;
    }
    for (int j = 0; j < problem->product_count; j++) {
        host_poll();
        follow_product(&problem->products[j], problem->period_count, rounding + j * periods,
                       stocks + j * periods);
    }
    host_free(rounding);
    return stocks;
}
