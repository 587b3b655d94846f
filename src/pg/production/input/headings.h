/* The periods that the headings of a wide table name: 3, "Week 3", "2026-W10", "2 Mar", "Mar 2026".
 */
#ifndef DMMS_PG_PRODUCTION_INPUT_HEADINGS_H
#define DMMS_PG_PRODUCTION_INPUT_HEADINGS_H

#include "pg/production/input/calendar.h"

typedef struct {
    int column;
    Day day;
} Heading;

/* Among the columns from `first` on. If there are any, it warns of other columns of numbers. */
Heading *production_period_headings(const Source *source, int first, const Calendar *calendar,
                                    int *count);

#endif
