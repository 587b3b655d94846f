/* The week's days: numbers or dates, the first, the last and today. */
#ifndef DMMS_PG_FISH_CALENDAR_H
#define DMMS_PG_FISH_CALENDAR_H

#include "pg/fish/cells.h"

/* `days` is the argument, or 0. `today` is a date, or NULL. */
void fish_read_calendar(FishInput *input, int days, const int *today);

#endif
