/* Matches the columns of a wide sheet to its rows. */
#ifndef DMMS_PG_DEMATEL_WIDE_H
#define DMMS_PG_DEMATEL_WIDE_H

#include "pg/dematel/grid.h"

/* Fills in the grid of a wide source. The factors take the order of their columns. */
void dematel_match_wide(DematelGrid *grid);

#endif
