/* Each machine's hours in each period, from the calendar's rows for it and for all machines. */
#ifndef DMMS_PG_PRODUCTION_INPUT_SHIFTS_H
#define DMMS_PG_PRODUCTION_INPUT_SHIFTS_H

#include "pg/production/input/calendar.h"

/*
 * Indexed by [machine * period_count + period]. `machines` has the machine of each of the
 * calendar's rows, or -1 for all. Where neither a row nor `usual` gives a capacity, it is NAN.
 */
Shift *production_shifts(const Calendar *calendar, const int *machines, const Names *names,
                         int period_count, double usual);

#endif
