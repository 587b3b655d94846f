/*
 * A plant to schedule, in the user's units. Products, periods and machines count from 0. The
 * paper's shop is the case of identical machines, no span and one changeover a period.
 */
#ifndef DMMS_PRODUCTION_PROBLEM_H
#define DMMS_PRODUCTION_PROBLEM_H

#include <limits.h>
#include <math.h>

#include "host/host.h"

#define PRODUCTION_MAX_PRODUCTS 10000
#define PRODUCTION_MAX_PERIODS 10000
#define PRODUCTION_MAX_MACHINES 1000
#define PRODUCTION_MAX_PRODUCT_PERIODS 1000000
#define PRODUCTION_MAX_MACHINE_PERIODS 500000
/* Over all machines that differ. */
#define PRODUCTION_MAX_CHANGEOVERS 16000000
/* Of production_schedule, which counts those of identical machines too. */
#define PRODUCTION_MAX_ROUTINGS 1000000

/* For a count that has no limit. */
#define UNLIMITED INT_MAX

enum { ANY_SETUP = -1, NOT_SET_UP = -2 };

typedef struct {
    double cost, time;
} Setup;

typedef struct {
    const char *name, *family; /* the family may be NULL */
    double holding_cost;
    double backlog_cost;  /* INFINITY if its demand is never late */
    double initial_stock; /* negative if it is owed */
    double safety_stock;
    double safety_cost; /* INFINITY if the safety stock is a hard rule */
    double space;
    int shelf_life;            /* in periods, or UNLIMITED */
    double *demand, *receipts; /* by period */
} Product;

/* How a machine makes a product. */
typedef struct {
    int product;
    double unit_time, unit_cost;
    double min_lot, lot_multiple; /* 0 for none */
    Setup setup;
} Routing;

/* What a machine can make. Identical machines share one. */
typedef struct {
    int count;
    Routing *routings;  /* by rising product */
    Setup *changeovers; /* [from * count + to] among `routings`, or NULL for their own setups */
} Repertoire;

/* One machine in one period. With neither kind of hours it is a day off. */
typedef struct {
    double capacity, overtime, overtime_cost;
} Shift;

/* The lot that a machine is running when the plan begins. {0} is exempt from all lot rules. */
typedef struct {
    double setup_left; /* of a changeover that began earlier */
    double head_start; /* time already spent on its next whole unit */
    /* Only frozen work leaves these (see committed.h): */
    double least; /* it must still make this much… */
    double step;  /* …and, unless this is 0, exactly `least` plus a multiple of this */
} OpenLot;

typedef struct {
    const char *name;
    Repertoire *makes;
    Shift *shifts;     /* by period */
    int initial_setup; /* a product, which it need not be able to make; ANY_SETUP or NOT_SET_UP */
    /* By routing, from an initial product that it cannot make; NULL for the routings' own. */
    Setup *first_changeovers;
    OpenLot open_lot;
} Machine;

/* At least `quantity` must be made there. */
typedef struct {
    int machine, period, product;
    double quantity;
} FirmWork;

typedef struct {
    int product_count, period_count, machine_count;
    Product *products;
    Machine *machines;
    bool numbered_machines; /* their names are 1, 2, … */
    int periods_before; /* of a numbered calendar that has rolled on: its first number, less 1 */
    int *dates;         /* each period's first, or NULL */
    int *clock_times;   /* seconds into that date at which each period begins, or NULL */
    double *room;       /* by period: what the store holds; NULL if it has no limit */
    double storage;     /* as given; `room` is more where opening stock and receipts need more */
    bool whole_units, span;
    int max_changeovers; /* of a machine in a period, or UNLIMITED */
    FirmWork *firm;      /* by machine, period and product, each at most once */
    int firm_count;
} Plant;

/*
 * Refuses sizes past the limits. Products cost nothing and are never late. Machines are numbered,
 * have no hours, make nothing and start as the plan likes.
 */
Plant *production_plant_new(int product_count, int period_count, int machine_count);
/* Its routings are of products 0 … count - 1, which take a unit of time and cost nothing. */
Repertoire *production_repertoire_new(int count);
/* Makes the changeover matrix, filled with the routings' own setups. */
void production_add_changeovers(Repertoire *makes);
/* Call it once the products are complete. What is there without any plan always has room. */
void production_limit_store(Plant *plant, double storage);

/* NULL if the machine cannot make the product. */
const Routing *production_routing(const Machine *machine, int product);
/* `from` is a product, ANY_SETUP or NOT_SET_UP, and not the product of `to`. */
Setup production_changeover(const Machine *machine, int from, const Routing *to);
/* By period: the most that may be in stock at the end of one in which the product is made. */
double *production_fresh_limits(const Plant *plant, int product);

static inline double shift_hours(const Shift *shift)
{
    return shift->capacity + shift->overtime;
}

/* For messages: `period 3` or `period 3 (2026-03-04)`; `machine 2` or `machine "mixer"`. */
const char *production_period_name(const Plant *plant, int period);
const char *production_machine_name(const Plant *plant, int machine);

#endif
