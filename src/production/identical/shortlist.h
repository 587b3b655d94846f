/*
 * The best few of many partial plans, no two of them alike. A plan that leaves less work to the
 * rest of the search may cost more, so each is ranked against those with about as much.
 */
#ifndef DMMS_PRODUCTION_IDENTICAL_SHORTLIST_H
#define DMMS_PRODUCTION_IDENTICAL_SHORTLIST_H

#include "common/compare.h"
#include "host/host.h"

#define SHORTLIST_BANDS 32

/* What one machine does in one period of a partial plan. */
typedef struct {
    int parent;   /* the partial plan that this extends */
    int product;  /* that the machine begins the period with */
    double after; /* its time after the changeover, if it has one */
} Choice;

typedef struct {
    double cost;
    double load;   /* the work that it leaves */
    uint64_t mark; /* equal for plans that are alike */
} Standing;

typedef struct {
    double rank; /* lower is better */
    uint64_t mark;
    Choice choice;
} Offer;

typedef struct {
    int width; /* how many to keep; it may be lowered */
    Offer *offers;
    int count;
    double cutoff; /* an offer must rank below this */
    int *slots;    /* a hash table of offers by mark, counted from 1 */
    int slot_mask;
    double least_load, bands_per_load;
    double handicaps[SHORTLIST_BANDS + 2]; /* by band of load */
} Shortlist;

Shortlist lots_shortlist_new(int width);
/*
 * Empties it, and sets the handicaps by the offers that it held. Loads may now lie `drift` further
 * out. A unit less of load excuses at most `price`.
 */
void lots_shortlist_renew(Shortlist *list, const Standing *held, int count, double drift,
                          double price);
void lots_shortlist_add(Shortlist *list, Standing standing, Choice choice);
/* Leaves at most `width` offers, in no order. */
void lots_shortlist_trim(Shortlist *list);

static inline double shortlist_rank(const Shortlist *list, double cost, double load)
{
    double band = min_double(max_double((load - list->least_load) * list->bands_per_load, 0),
                             SHORTLIST_BANDS);
    const double *handicap = &list->handicaps[(int)band];
    return cost + handicap[0] + (band - (int)band) * (handicap[1] - handicap[0]);
}

#endif
