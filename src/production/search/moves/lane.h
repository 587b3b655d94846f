/* A machine's runs as one line in time, on which a lot may last for many periods. */
#ifndef DMMS_PRODUCTION_SEARCH_LANE_H
#define DMMS_PRODUCTION_SEARCH_LANE_H

#include "production/search/moves/pick.h"

/* In periods. It keeps a move's time from growing with the horizon. */
#define LANE_REACH 64

/* The runs from `first` to `last`, on one machine. */
typedef struct {
    Place first, last;
} Span;

static inline bool same_place(Place a, Place b)
{
    return a.cell == b.cell && a.at == b.at;
}

/* The run before (-1) or after (1) this one. */
Place lane_neighbour(Search *search, Place place, int direction);
/* The lot of this run. */
Span lane_lot(Search *search, Place place);
double lane_quantity(Search *search, Span span);
/* Takes from the runs at one end of the span, inwards. */
void lane_take(Search *search, Span span, int end, double quantity);
/* The cell's hours of work beyond all that it has, with the move on trial. */
double lane_excess(Search *search, const Cell *cell);
/*
 * Pushes what the move on trial overloads the cell with into earlier (-1) or later (1) periods, in
 * order, until idle time takes it up. At the horizon's end it turns back.
 */
void lane_spill(Search *search, Cell *cell, int direction);

#endif
