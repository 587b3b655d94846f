/*
 * The edits that moves are made of.
 *
 * A move is one or two edits, each of which puts other pieces in the place of some lots. Applying
 * them decides which lot takes up the difference in time, and which lots slide to let it.
 */
#ifndef DMMS_PRODUCTION_IDENTICAL_ANNEAL_EDIT_H
#define DMMS_PRODUCTION_IDENTICAL_ANNEAL_EDIT_H

#include "production/identical/anneal/draft.h"

typedef struct {
    int machine, first, end;
    Piece *pieces;
    int count;
} Edit;

/* Drafts the search's stretches. `second` may be NULL. False if they overlap or do not fit. */
bool lots_edits_draft(Search *search, Draft *draft, const Edit *first, const Edit *second);

/* The time that the lot's product can do without; negative if it is short. */
static inline double lot_spare_time(const Search *search, const Lot *lot)
{
    return search->products[lot->product].spare[lot[1].period];
}

static inline double lot_idle_time(const Search *search, const Lot *lot)
{
    return min_double(max_double(lot_spare_time(search, lot), 0),
                      lot_running_time(search->shop, lot));
}

#endif
