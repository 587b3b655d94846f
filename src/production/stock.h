/* The stock balance: what a plan's rows leave of each product. */
#ifndef DMMS_PRODUCTION_STOCK_H
#define DMMS_PRODUCTION_STOCK_H

#include "production/plan.h"

/* One product at the end of one period. */
typedef struct {
    double produced, stock, backlog;
    double below_safety; /* what the stock lacks of the safety stock */
    double expiring; /* in a period that makes some: the stock that will not be needed in time */
    double holding_cost, backlog_cost, safety_cost;
    double rounding; /* how far `stock` may be off */
} Stock;

/* Indexed by [product * period_count + period]. Rows must be in range. */
Stock *production_stock(const Plant *plant, const Schedule *plan);

#endif
