/* Follows a move with a short chain of shifts, which make room for it or use the time it frees. */
#ifndef DMMS_PRODUCTION_SEARCH_EJECT_H
#define DMMS_PRODUCTION_SEARCH_EJECT_H

#include "production/search/state/state.h"

/* Passes on the time by which the move on trial overloads the cell. `kept` stays there. */
void eject_overload(Search *search, Cell *cell, const Route *kept);
/* Draws work into the time that the move on trial frees in a cell that was full. */
void eject_refill(Search *search, Cell *cell, const Route *kept);

#endif
