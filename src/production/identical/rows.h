/* Turns a pattern into the rows of a schedule. */
#ifndef DMMS_PRODUCTION_IDENTICAL_ROWS_H
#define DMMS_PRODUCTION_IDENTICAL_ROWS_H

#include "production/identical/shop/pattern.h"

/* Sets the plan's rows, with the best quantities that the pattern allows. */
void lots_write_rows(const Shop *shop, Pattern *pattern, Schedule *plan);

#endif
