/*
 * A week of fish allocation, after Knudseth, Molland, Hoff, Hvattum and Oppen
 * (2022). The comments give the paper's symbols.
 */
#ifndef DMMS_FISH_PROBLEM_H
#define DMMS_FISH_PROBLEM_H

#include "host/host.h"

#define FISH_MAX_DAYS 3660
#define FISH_MAX_BOXES 1000000000
#define FISH_MAX_ORDER_ROWS 1000
#define FISH_MAX_PAIRINGS 20000000
#define FISH_PAIRINGS_NAME "pairings of an order row with a supply row"
#define FISH_MAX_STOCK_ROWS 20000000
#define FISH_MAX_PLANS 10000

/* A label left blank: any fish on an order line, unnamed fish in a lot. */
#define FISH_BLANK (-1)
#define FISH_UNLIMITED INT64_MAX
#define FISH_NEVER INT32_MAX
/* In place of a plant. */
#define FISH_CENTRE (-1)
#define FISH_NO_DAY 0

enum { FISH_SPECIES, FISH_QUALITY, FISH_SIZE, FISH_TRAITS };

typedef struct {
    int trait[FISH_TRAITS];
} FishKind;

/* Rising, without repeats. */
typedef struct {
    const int *items;
    int count;
} FishSet;

typedef struct {
    bool listed; /* if not, every day is allowed */
    FishSet days;
} FishDays;

/* Fish that matches several lines of an order counts for the one that names it most closely. */
typedef struct {
    FishKind kind;
    int demand;
    int64_t least, most; /* D^MIN, D^MAX */
    double box_value;
} FishLine;

/* The lines of an order that share a species and a quality. */
typedef struct {
    int first_line, line_count;
    int64_t least, most; /* ⌈G·D^TOTAL⌉, D^TOTAL */
    int64_t promised;    /* its part of the order's promise */
} FishDemand;

/* One delivery's place and day. */
typedef struct {
    int plant, day;
} FishDeparture;

/* What an earlier plan still owes an order. */
typedef struct {
    int64_t boxes;   /* 0 if nothing */
    double priority; /* that is lost if the order is dropped */
    FishDeparture *departures;
    int departure_count;
} FishPromise;

typedef struct {
    const char *name;
    int first_demand, demand_count;
    int first_line, line_count;
    double priority; /* K */
    int first_day, last_day;
    FishDays direct_days, dc_days;
    int internal_plant; /* FISH_BLANK for an external order */
    FishSet certificates, refused_diseases;
    bool required;
    int min_shelf_life, max_deliveries;
    FishPromise promise;
    bool begun; /* a part has left already, and the lines hold the rest */
} FishOrder;

typedef struct {
    FishKind kind;
    int farm, plant;
    FishSet certificates, diseases;
    int expires; /* the last day on which it may leave, or FISH_NEVER */
    int first_arrival, arrival_count;
} FishLot;

/* Opening stock arrives on day 1. */
typedef struct {
    int lot, day;
    bool at_dc;
    int64_t boxes;
    int64_t room_taken; /* at the lot's plant that night, by boxes that have left since */
} FishArrival;

typedef struct {
    const char *name; /* NULL for the unnamed plant */
    int lead_days;    /* R */
    int64_t capacity; /* C */
} FishPlant;

/* What the deliveries that have left add to every plan. */
typedef struct {
    double volume, priority;
    int64_t boxes;
    int served;
} FishHeadStart;

/* Lots are sorted by kind, and arrivals by lot. */
typedef struct {
    FishOrder *orders;
    FishDemand *demands;
    FishLine *lines;
    FishLot *lots;
    FishArrival *arrivals;
    FishPlant *plants;
    int order_count, demand_count, line_count, lot_count, arrival_count, plant_count;
    int days, dc_days;               /* T, T + F */
    double direct_weight, dc_weight; /* J^A, J^DC */
    int today;                       /* nothing leaves before it */
    double unit;                     /* the quantity in a box */
    bool has_promises;
    FishHeadStart head_start;
    bool dated;
    int first_date; /* of day 1, in days from 2000-01-01 */
    const char *const *trait_names[FISH_TRAITS];
    const char *const *farm_names, *const *certificate_names, *const *disease_names;
} FishProblem;

/* ⌈fill × total⌉ as in decimal, where 0.55 × 100 is 55. */
int64_t fish_least_boxes(double fill, int64_t total);
static inline bool fish_is_past(const FishProblem *problem, int day)
{
    return problem->today != FISH_NO_DAY && day < problem->today;
}

/* What the demand takes at least, by its fill and its lines' minimums. */
int64_t fish_demand_least(const FishProblem *problem, const FishDemand *demand);
/* What it takes at most. */
int64_t fish_demand_most(const FishProblem *problem, const FishDemand *demand);
/* The sum of the order's totals, against which its fill is measured. */
int64_t fish_ordered_boxes(const FishProblem *problem, const FishOrder *order);
/* What a box from that plant, or from the centre, counts in the volume. */
double fish_route_weight(const FishProblem *problem, const FishOrder *order, int plant);
int fish_compare_kinds(const FishKind *a, const FishKind *b);
int fish_compare_sets(FishSet a, FishSet b);
/* For sort_items. */
int fish_compare_ints(const void *a, const void *b, const void *context);

#endif
