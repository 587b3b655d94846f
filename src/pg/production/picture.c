/* plsp_plot: reads a stored plan, and the capacities that it was made for. */
#include "pg/call.h"

#include <math.h>

#include "common/compare.h"
#include "common/sort.h"
#include "pg/production/input/calendar.h"
#include "plot/schedule.h"
#include "text/parse.h"

/* The share of a period by which times may disagree, as they do in a plan stored rounded. */
#define SLACK 0.002
#define SAME_INPUTS "Pass the capacity and the calendar that the plan was made with."

enum { ARG_PLAN, ARG_MACHINES, ARG_CAPACITY, ARG_CALENDAR, ARG_TITLE };
enum { MACHINE, PERIOD, PRODUCT, START, END, SETUP_TIME, CHANGEOVER, QUANTITY, DATE, COST, STATUS };

#define PERIOD_RANGE UP_TO_LIMIT(1, PLOT_MAX_PERIODS, "periods in a picture")

static const Column PLAN_COLUMNS[] = {
    [MACHINE] = {"machine", COLUMN_NAME, .required = true},
    [PERIOD] = {"period", COLUMN_WHOLE, .required = true, .range = PERIOD_RANGE},
    [PRODUCT] = {"product", COLUMN_NAME, .required = true},
    [START] = {"start_time", COLUMN_NUMBER, .required = true, .range = AT_LEAST(0)},
    [END] = {"end_time", COLUMN_NUMBER, .required = true, .range = AT_LEAST(0)},
    [SETUP_TIME] = {"setup_time", COLUMN_NUMBER, .range = AT_LEAST(0)},
    [CHANGEOVER] = {"changeover", COLUMN_BOOL},
    [QUANTITY] = {"quantity", COLUMN_NUMBER, .range = AT_LEAST(0), .fallback = NAN},
    [DATE] = {"date", COLUMN_DAY},
    [COST] = {"plan_cost", COLUMN_NUMBER, .fallback = NAN},
    [STATUS] = {"status", COLUMN_NAME},
};

/* Periods 1 … count, at their own numbers. A length is NaN until it is known. */
typedef struct {
    int count;
    PlotPeriod *at;
} Periods;

/* There is room for at least `least` periods. */
static Periods read_calendar(const char *text, int least)
{
    Calendar calendar = lots_read_calendar(text);
    int count = max_int(least, calendar.count);
    Periods periods = {count, NEW(PlotPeriod, count + 1)};
    for (int i = 0; i < count; i++) {
        bool listed = i < calendar.count;
        periods.at[i + 1] =
            (PlotPeriod){listed ? calendar.capacity[i] : NAN,
                         listed && calendar.dates != NULL ? date_text(calendar.dates[i]) : NULL};
        host_poll();
    }
    return periods;
}

static void take_date(const Source *plan, int row, PlotPeriod *period)
{
    Day day = source_day(plan, row, DATE);
    if (!day.is_date)
        return;
    const char *date = date_text(day.value);
    if (period->date != NULL && strcmp(period->date, date) != 0)
        source_fail(plan, row, DATE, ERR_INVALID_VALUE,
                    "Draw one plan at a time, with the whole calendar that it was made with.",
                    "is not the date of its period, %s", period->date);
    period->date = date;
}

/* Sets the periods to draw, and their lengths. */
static void read_periods(const Call *call, const Source *plan, PlotSchedule *schedule)
{
    int first = PLOT_MAX_PERIODS, last = 1;
    double fullest = 0;
    for (int row = 0; row < schedule->lot_count; row++) {
        int period = (int)source_number(plan, row, PERIOD);
        first = min_int(first, period);
        last = max_int(last, period);
        fullest = max_double(fullest, source_number(plan, row, END));
    }
    double capacity = arg_number(call, ARG_CAPACITY, "capacity", NAN, (Range)ABOVE(0));
    Periods periods = read_calendar(arg_source(call, ARG_CALENDAR, "calendar", false), last);
    if (schedule->lot_count == 0)
        return;
    for (int row = 0; row < schedule->lot_count; row++) {
        take_date(plan, row, &periods.at[(int)source_number(plan, row, PERIOD)]);
        host_poll();
    }

    /* Idle periods at either end are shown, unless so many that this is an excerpt of a plan. */
    int span = last - first + 1;
    first = first - 1 <= span / 2 ? 1 : first;
    last = periods.count - last <= span / 2 ? periods.count : last;
    for (PlotPeriod *period = periods.at + first; period <= periods.at + last; period++)
        if (isnan(period->length)) {
            schedule->lengths_guessed |= isnan(capacity);
            period->length = !isnan(capacity) ? capacity : fullest > 0 ? fullest : 1;
        }
    schedule->first_period = first;
    schedule->period_count = last - first + 1;
    schedule->periods = periods.at + first;
}

static PlotLot read_lot(const Source *plan, int row, const PlotSchedule *schedule)
{
    int period = (int)source_number(plan, row, PERIOD) - schedule->first_period;
    double length = schedule->periods[period].length;
    double start = source_number(plan, row, START), end = source_number(plan, row, END);
    double setup_time = source_number(plan, row, SETUP_TIME);
    if (end > length * (1 + SLACK))
        source_fail(plan, row, END, ERR_INVALID_VALUE, SAME_INPUTS,
                    "is past the end of period %d, whose capacity is %g",
                    period + schedule->first_period, length);
    if (start + setup_time > end + length * SLACK)
        source_fail(plan, row, END, ERR_INVALID_VALUE,
                    "Times count from the period's start, and include the changeover.",
                    "is before start_time plus setup_time, which is %g", start + setup_time);
    end = min_double(end, length);
    start = min_double(start, end);
    bool changeover =
        source_blank(plan, row, CHANGEOVER) ? setup_time > 0 : source_bool(plan, row, CHANGEOVER);
    return (PlotLot){.period = period,
                     .changeover = changeover,
                     .start = start,
                     .setup_time = min_double(setup_time, end - start),
                     .end = end,
                     .quantity = source_number(plan, row, QUANTITY)};
}

static int compare_rows(const void *first, const void *second, const void *context)
{
    const PlotLot *lots = context, *a = &lots[*(const int *)first],
                  *b = &lots[*(const int *)second];
    if (a->machine != b->machine)
        return COMPARE(a->machine, b->machine);
    if (a->period != b->period)
        return COMPARE(a->period, b->period);
    if (a->start != b->start)
        return COMPARE(a->start, b->start);
    return a->end != b->end ? COMPARE(a->end, b->end) : COMPARE(a->product, b->product);
}

/* Bars that overlap would hide each other, as those of two plans in one table do. */
static const PlotLot *in_order(const Source *plan, const PlotLot *lots,
                               const PlotSchedule *schedule)
{
    int count = schedule->lot_count, *rows = NEW(int, count);
    for (int row = 0; row < count; row++)
        rows[row] = row;
    sort_items(rows, count, sizeof *rows, compare_rows, lots);
    PlotLot *sorted = NEW(PlotLot, count);
    for (int i = 0; i < count; i++) {
        const PlotLot *lot = &lots[rows[i]], *before = &lots[rows[max_int(i - 1, 0)]];
        if (i > 0 && lot->machine == before->machine && lot->period == before->period &&
            lot->start < before->end - SLACK * schedule->periods[lot->period].length)
            source_fail(plan, rows[i], START, ERR_INVALID_VALUE,
                        "Draw one plan at a time. After editing a plan, correct its times too.",
                        "is before the end of row %d, on the same machine in the same period",
                        source_row_number(plan, rows[i - 1]));
        sorted[i] = *lot;
    }
    return sorted;
}

static void read_lots(const Call *call, const Source *plan, PlotSchedule *schedule)
{
    static const char what[] = "machines in a picture";
    Names *machines = names_new(NAMES_EXACT), *products = names_new(NAMES_EXACT);
    int numbered = (int)arg_number(call, ARG_MACHINES, "machines", 0,
                                   (Range)UP_TO_LIMIT(1, PLOT_MAX_MACHINES, what));
    for (int machine = 1; machine <= numbered; machine++)
        names_add(machines, host_format("%d", machine));
    source_collect(plan, MACHINE, machines);
    host_check_limit(names_count(machines), PLOT_MAX_MACHINES, what);
    source_collect(plan, PRODUCT, products);
    names_sort(machines);
    names_sort(products);
    schedule->machine_count = names_count(machines);
    schedule->machines = names_all(machines);
    schedule->product_count = names_count(products);
    schedule->products = names_all(products);

    const int *machine_of = source_lookup(plan, MACHINE, machines);
    const int *product_of = source_lookup(plan, PRODUCT, products);
    PlotLot *lots = NEW(PlotLot, schedule->lot_count);
    for (int row = 0; row < schedule->lot_count; row++) {
        lots[row] = read_lot(plan, row, schedule);
        lots[row].machine = machine_of[row];
        lots[row].product = product_of[row];
        host_poll();
    }
    schedule->lots = in_order(plan, lots, schedule);
}

/* The cost and the status are shown only if all rows agree on them. */
static void read_verdict(const Source *plan, PlotSchedule *schedule)
{
    for (int row = 0; row < schedule->lot_count; row++) {
        double cost = source_number(plan, row, COST);
        const char *status = source_text(plan, row, STATUS), *kept = schedule->status;
        schedule->cost = row == 0 || cost == schedule->cost ? cost : NAN;
        bool agrees = row == 0 || (status != NULL && kept != NULL && strcmp(status, kept) == 0);
        schedule->status = agrees ? status : NULL;
    }
}

DMMS_TEXT_FUNCTION(dmms_plsp_plot)
{
    Source *plan =
        source_read("plan", arg_source(call, ARG_PLAN, "plan", true),
                    &(Layout){PLAN_COLUMNS, LENGTH_OF(PLAN_COLUMNS), PLOT_MAX_PLAN_ROWS});
    PlotSchedule schedule = {.title = arg_text(call, ARG_TITLE, NULL),
                             .lot_count = source_rows(plan)};
    read_periods(call, plan, &schedule);
    read_lots(call, plan, &schedule);
    read_verdict(plan, &schedule);
    return plot_schedule(&schedule);
}
