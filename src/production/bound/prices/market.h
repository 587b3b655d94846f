/* What products and machines trade when each is planned alone, and at which prices. */
#ifndef DMMS_PRODUCTION_BOUND_PRICES_MARKET_H
#define DMMS_PRODUCTION_BOUND_PRICES_MARKET_H

#include "production/bound/prices/families.h"
#include "production/bound/survey.h"

/* Each array is by period. */
typedef struct {
    double *price;  /* never negative */
    double *excess; /* of what the plans of this round take over what there is */
} Good;

/* Machines that are alike share their prices. */
typedef struct {
    const Machine *machine; /* the first of them */
    const Family *families;
    Good hours, changeovers;
    Good *setups; /* by routing: a machine is set up for it at some time in the period */
} Pool;

typedef struct {
    const Survey *survey;
    Pool **pool_of; /* by machine; NULL for one that makes nothing */
    Good store;     /* its price is NULL if the store has no limit */
} Market;

/*
 * Both return a cost that no plan of the product or machine beats at these prices, and add what
 * their own best plan takes or gives to the excess. `costs` is product_costs' result.
 */
double plan_product(const Market *market, int j, const double *costs);
/* For `copies` machines that are alike and begin alike. */
double plan_machine(const Market *market, int m, int copies);

/* [layer * (periods + 1) + period], as layers_costs gives them, but for the whole layer. */
double *product_costs(const Market *market, int j);

#endif
