#include "production/stock.h"

#include "common/compare.h"

/* What a running sum may be off by, as a share of all that went into it. */
#define ROUNDING 1e-9

/* The excess of `have` over `want`, with nothing left of a difference that is only rounding. */
static double excess(double have, double want, double slack)
{
    double difference = have - want, rounded = round(difference * 1e6) / 1e6;
    if (difference <= slack)
        return 0;
    return fabs(rounded - difference) <= 1e-13 * fabs(have) ? rounded : difference;
}

static double cost_of(double amount, double rate)
{
    return isfinite(rate) ? amount * rate : 0;
}

static void follow_product(const Plant *plant, int j, Stock *stocks)
{
    const Product *product = &plant->products[j];
    double *fresh = production_fresh_limits(plant, j);
    double supplied = max_double(product->initial_stock, 0);
    double demanded = max_double(-product->initial_stock, 0);
    double total = supplied + demanded + product->safety_stock;
    for (int t = 0; t < plant->period_count; t++)
        total += product->demand[t];
    double slack = ROUNDING * total;
    for (int t = 0; t < plant->period_count; t++) {
        Stock *stock = &stocks[t];
        supplied += stock->produced + product->receipts[t];
        demanded += product->demand[t];
        stock->rounding = slack += stock->rounding;
        stock->stock = excess(supplied, demanded, slack);
        stock->backlog = excess(demanded, supplied, slack);
        stock->below_safety = stock->backlog > 0
                                  ? product->safety_stock
                                  : excess(demanded + product->safety_stock, supplied, slack);
        if (stock->produced > ROUNDING * total)
            stock->expiring = excess(supplied, demanded + fresh[t], slack);
        stock->holding_cost = product->holding_cost * stock->stock;
        stock->backlog_cost = cost_of(stock->backlog, product->backlog_cost);
        stock->safety_cost = cost_of(stock->below_safety, product->safety_cost);
    }
    host_free(fresh);
}

Stock *production_stock(const Plant *plant, const Schedule *plan)
{
    size_t periods = plant->period_count;
    Stock *stocks = NEW(Stock, plant->product_count * periods);
    for (int i = 0; i < plan->row_count; i++) {
        host_poll_at(i);
        const ScheduleRow *row = &plan->rows[i];
        Stock *stock = &stocks[row->product * periods + row->period];
        stock->produced += row->quantity;
        stock->rounding += row->rounding;
    }
    for (int j = 0; j < plant->product_count; j++) {
        host_poll();
        follow_product(plant, j, stocks + j * periods);
    }
    return stocks;
}
