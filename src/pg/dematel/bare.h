/* Reads a matrix whose rows have no labels, by position. */
#ifndef DMMS_PG_DEMATEL_BARE_H
#define DMMS_PG_DEMATEL_BARE_H

#include "pg/dematel/grid.h"

/* Fills in the grid, or returns false if the rows have labels. */
bool dematel_match_bare(DematelGrid *grid);

#endif
