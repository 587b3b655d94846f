/* Between a plan under search and the rows of a schedule. */
#ifndef DMMS_PRODUCTION_SEARCH_ROWS_H
#define DMMS_PRODUCTION_SEARCH_ROWS_H

#include "production/plan.h"
#include "production/search/state/state.h"

/* Takes the plan's rows, but for those that have no routing or lie on a day off. */
void search_read_rows(Search *search, const Schedule *plan);
/* Makes the plan the one to keep to, with the plant's firm work in it. */
void search_anchor(Search *search, const Schedule *plan);
/* Prices must be current. */
Schedule search_write_rows(const Search *search);

#endif
