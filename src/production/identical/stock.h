/* What a plan's rows leave in stock. Like the checker, it reads only the problem and the rows. */
#ifndef DMMS_PRODUCTION_IDENTICAL_STOCK_H
#define DMMS_PRODUCTION_IDENTICAL_STOCK_H

#include "production/identical/problem.h"

/* One product at the end of one period. */
typedef struct {
    double produced, stock, backlog;
    double below_safety; /* the backlog, and what the stock lacks of the safety stock */
    double holding_cost, backlog_cost;
} LotsStock;

/* Indexed by [product * period_count + period]. Rows must be in range. */
LotsStock *lots_stock(const LotsProblem *problem, const LotsRow *rows, int row_count);

#endif
