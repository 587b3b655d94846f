/*
 * A plan under search: for each machine and period, a cell with its runs in order. Changeovers
 * follow from the order. It may break rules, at the penalties that it carries.
 */
#ifndef DMMS_PRODUCTION_SEARCH_STATE_H
#define DMMS_PRODUCTION_SEARCH_STATE_H

#include "common/random.h"
#include "production/search/state/routes.h"

/* Stock must be off by this many times its dust to break a rule. */
#define FAULT_DUSTS 50

typedef struct {
    const Route *route;
    double quantity;
} Run;

/* What the plan to keep to has in a cell. */
typedef struct {
    const Route *route;
    double quantity, firm;
} Anchor;

/* What a cell leaves to the next. */
typedef struct {
    const Route *route;
    double surplus; /* of the running lot over its minimum, less whole steps; 0 if that is all */
    double step;
    double spare; /* idle time, which the next changeover or whole unit may use */
} Handover;

typedef struct {
    Handover out;
    double cost;      /* changeovers, units and overtime */
    double upset;     /* the cost of differing from the anchors */
    double excess;    /* of time, over all hours on offer; negative while some are left */
    double borrowed;  /* of time from earlier periods, at the most */
    double lot_fault; /* how far lots are from their minimum and multiple, in time */
    int changeovers;
    double energy; /* all of that, with penalties */
} CellPrice;

/* The penalty on a limit of time or room, as in an augmented Lagrangian. */
typedef struct {
    double price;     /* of a unit, at the limit */
    double stiffness; /* how fast that rises above the limit, and falls below it */
    double half_give; /* 0.5 / stiffness */
    double fine;      /* for each unit above the limit */
    double firmness;  /* what `stiffness` is of the least that the temperature asks for */
} Toll;

typedef struct {
    Run *runs;
    int count, room;
    int machine, period; /* a cell of period -1 stands before each machine's first */
    bool touched;
    int anchor_count;
    Anchor *anchors;
    Shift shift;
    CellPrice price;
    Toll toll;
    double lot_fine, changeover_fine;
} Cell;

/* One product in one period. */
typedef struct {
    double stock, made;
    double added; /* by the move on trial */
} Level;

typedef struct {
    Level *levels;
    const double *fresh; /* see production_fresh_limits; NULL if it keeps */
    double holding, safety_stock, space;
    double late, thin; /* the costs of backlog and missing safety stock, or else their fines */
    double short_fine, stale_fine;
    double usual_demand; /* of a period */
    double dust;         /* a quantity this small is rounding */
    double least;        /* stock below this breaks a rule */
    int first_touched, last_touched;
} Item;

typedef struct {
    double used, room;
    double added; /* by the move on trial */
    Toll toll;
} Store;

typedef struct {
    Cell *cell;
    int first_run, count; /* in `saved_runs` */
} SavedCell;

typedef struct {
    Cell *cell;
    CellPrice price;
} Repriced;

/* The move on trial. */
typedef struct {
    SavedCell *cells;
    int cell_count;
    Run *saved_runs;
    int run_count, run_room;
    int *products, product_count;
    Repriced *repriced;
    int repriced_count;
    int first_period, last_period; /* of the store's changes */
} Trial;

typedef struct {
    const Plant *plant;
    Routes routes;
    int period_count;
    Cell *cells;
    Cell **working; /* those with hours, on machines that can make something */
    int working_count;
    Item *items;
    Store *stores; /* by period, or NULL */
    double change_cost;
    double fault_fee; /* for each broken rule, however slightly; 0 while the plan cools */
    /* Of a usual working cell: its hours, a unit's share of them, and the room for its output. */
    double usual_hours, usual_unit_time, usual_space;
    Random random;
    Trial trial;
    Cell **faulty; /* cells that the moves should favour */
    int faulty_count;
    int64_t moves;
    int64_t steps; /* the work done, in runs and periods priced or their like */
} Search;

/* A copy of a search's runs. */
typedef struct {
    int *counts; /* by working cell */
    Run *runs;
    int room;
} Snapshot;

/* An empty plan, without penalties or prices. */
Search *search_new(const Plant *plant, uint64_t seed);
void search_save(const Search *search, Snapshot *snapshot);
/* Prices are stale afterwards, as after any change that bypasses edit.h. */
void search_load(Search *search, const Snapshot *snapshot);
void cell_reserve(Cell *cell, int count);

static inline Cell *search_cell(const Search *search, int machine, int period)
{
    return &search->cells[(size_t)machine * (search->period_count + 1) + period + 1];
}

static inline bool cell_works(const Cell *cell)
{
    return shift_hours(&cell->shift) > 0;
}

#endif
