/* The periods of a lot-sizing problem: how many, their dates and their capacity. */
#ifndef DMMS_PG_PRODUCTION_INPUT_CALENDAR_H
#define DMMS_PG_PRODUCTION_INPUT_CALENDAR_H

#include "pg/source/source.h"
#include "production/identical/problem.h"

typedef struct {
    int count;        /* of the periods that it spans; 0 without a calendar */
    int *dates;       /* each period's first, or NULL */
    double *capacity; /* NAN where it gives none */
} Calendar;

Calendar lots_read_calendar(const char *text);
/* Counts from 0. Below 0 or from `count` on for a date outside the periods. */
int lots_period_of_date(const int *dates, int count, int date);
/* The period, from 0, of a cell that has its number or a date in it. */
int lots_period_of_cell(const Calendar *calendar, const Source *source, int row, int column);

#endif
