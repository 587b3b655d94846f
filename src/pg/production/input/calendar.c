#include "pg/production/input/plant.h"

#include "common/compare.h"
#include "common/sort.h"
#include "pg/production/input/calendar.h"
#include "text/parse.h"

enum { PERIOD, CAPACITY };
static const Column COLUMNS[] = {
    [PERIOD] = {"period", COLUMN_DAY, .required = true, .range = LOTS_PERIOD_RANGE,
                .alias = "date"},
    [CAPACITY] = {"capacity", COLUMN_NUMBER, .range = AT_LEAST(0), .fallback = NAN},
};

/* The last period is taken to be as long as the longest of the others; an only one has no end. */
int lots_period_of_date(const int *dates, int count, int date)
{
    int low = -1, high = count;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        *(dates[middle] <= date ? &low : &high) = middle;
    }
    if (low < count - 1 || count == 1)
        return low;
    for (int t = 1; t < count; t++) {
        /* Months differ by up to three days. */
        int length = dates[t] - dates[t - 1];
        if (date - dates[low] < (length >= 28 ? max_int(length, 31) : length))
            return low;
    }
    return count;
}

int lots_period_of_cell(const Calendar *calendar, const Source *source, int row, int column)
{
    Day day = source_day(source, row, column);
    if (day.is_date && !calendar->dates)
        source_fail(
            source, row, column, ERR_INVALID_VALUE,
            host_format("List each period's first date, as in calendar => $$SELECT date '%s' "
                        "+ 7 * i AS period FROM generate_series(0, 3) i$$ for four weeks.",
                        date_text(day.value)),
            "is a date, which needs a calendar of dates");
    if (!calendar->dates)
        return day.value - 1;
    int period = day.is_date ? lots_period_of_date(calendar->dates, calendar->count, day.value)
                             : day.value - 1;
    if (period < 0)
        source_fail(source, row, column, ERR_INVALID_VALUE,
                    "Start the calendar earlier, or move the row into its first period.",
                    "is before the calendar's first period, %s", date_text(calendar->dates[0]));
    if (period >= calendar->count)
        source_fail(source, row, column, ERR_INVALID_VALUE,
                    "Extend the calendar, or leave the row out.",
                    "is after the calendar's last period, which begins on %s",
                    date_text(calendar->dates[calendar->count - 1]));
    return period;
}

static Calendar span_periods(const Source *source)
{
    int rows = source_rows(source), count = 0;
    bool dated = rows > 0 && source_day(source, 0, PERIOD).is_date;
    double *days = NEW(double, rows);
    for (int row = 0; row < rows; row++) {
        host_poll();
        Day day = source_day(source, row, PERIOD);
        if (day.is_date != dated)
            source_fail(source, row, PERIOD, ERR_INVALID_VALUE, "Use numbers or dates throughout.",
                        "is a %s, unlike the period of row %d", dated ? "number" : "date",
                        source_row_number(source, 0));
        days[row] = day.value;
    }
    sort_doubles(days, rows);
    if (!dated)
        return (Calendar){.count = rows > 0 ? (int)days[rows - 1] : 0};
    int *dates = NEW(int, rows);
    for (int row = 0; row < rows; row++)
        if (row == 0 || days[row] != days[row - 1])
            dates[count++] = (int)days[row];
    host_check_limit(count, LOTS_MAX_PERIODS, "periods");
    return (Calendar){count, dates};
}

Calendar lots_read_calendar(const char *text)
{
    Source *source = source_read("calendar", text, &(Layout){COLUMNS, LENGTH_OF(COLUMNS)});
    Calendar calendar = span_periods(source);
    calendar.capacity = NEW(double, calendar.count);
    for (int t = 0; t < calendar.count; t++)
        calendar.capacity[t] = NAN;
    for (int row = 0; row < source_rows(source); row++) {
        host_poll();
        double *known = &calendar.capacity[lots_period_of_cell(&calendar, source, row, PERIOD)];
        double capacity = source_number(source, row, CAPACITY);
        if (isnan(*known))
            *known = capacity;
        else if (!isnan(capacity) && capacity != *known)
            source_fail(source, row, CAPACITY, ERR_INVALID_VALUE, "Keep one row for each period.",
                        "differs from the %.15g that another row gives this period", *known);
    }
    source_free(source);
    return calendar;
}
