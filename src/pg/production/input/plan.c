#include "pg/production/input/plan.h"

#include "common/compare.h"
#include "common/sort.h"
#include "pg/production/input/calendar.h"
#include "pg/production/input/setups.h"

/* Past this many decimals, what rounding there is comes from keeping six significant digits. */
#define MOST_DECIMALS 9
#define SIX_DIGITS 5e-6

enum { MACHINE, PERIOD, DATE, SEQ, PRODUCT, CHANGEOVER, QUANTITY, START_TIME };
static const Column COLUMNS[] = {
    [MACHINE] = {"machine", COLUMN_WHOLE, .required = true, .range = BETWEEN(-1e9, 1e9)},
    [PERIOD] = {"period", COLUMN_DAY, .range = BETWEEN(-1e9, 1e9)},
    [DATE] = {"date", COLUMN_DAY, .range = BETWEEN(-1e9, 1e9)},
    [SEQ] = {"seq", COLUMN_NUMBER, .fallback = INFINITY},
    [PRODUCT] = {"product", COLUMN_NAME, .required = true},
    [CHANGEOVER] = {"changeover", COLUMN_BOOL},
    [QUANTITY] = {"quantity", COLUMN_NUMBER, .required = true, .may_be_blank = true},
    [START_TIME] = {"start_time", COLUMN_NUMBER},
};

Source *lots_read_plan_source(const char *text)
{
    Source *source = source_read("plan", text, &(Layout){COLUMNS, LENGTH_OF(COLUMNS)});
    if (!source_has(source, PERIOD) && !source_has(source, DATE))
        source_fail(source, -1, -1, ERR_MISSING_COLUMN, "Keep the schedule's period, or its date.",
                    "has no column \"period\"");
    return source;
}

static int period_in(const Source *source, int row, int column, const LotsProblem *problem)
{
    Day day = source_day(source, row, column);
    if (!day.is_date)
        return day.value - 1;
    if (!problem->dates)
        source_fail(source, row, column, ERR_INVALID_VALUE,
                    "Pass the calendar that the plan was made with.",
                    "is a date, which needs a calendar of dates");
    return lots_period_of_date(problem->dates, problem->period_count, day.value);
}

/* A planner who moves a row may change either column, so the two must agree. */
static int period_of_row(const Source *source, int row, const LotsProblem *problem)
{
    bool has_date = !source_blank(source, row, DATE) && source_day(source, row, DATE).is_date;
    if (source_blank(source, row, PERIOD)) {
        if (!has_date)
            source_fail(source, row, -1, ERR_NULL_VALUE, "Fill in one of them.",
                        "has neither a period nor a date");
        return period_in(source, row, DATE, problem);
    }
    int period = period_in(source, row, PERIOD, problem);
    bool comparable = has_date && problem->dates && period >= 0 && period < problem->period_count;
    if (comparable && period_in(source, row, DATE, problem) != period)
        source_fail(source, row, DATE, ERR_INVALID_VALUE,
                    "Change both period and date, or blank one of them.", "is not in the row's %s",
                    lots_period_name(problem, period));
    return period;
}

static bool has_place(const Source *source, int row, const LotsRow *lot, const LotsInput *input,
                      LotsVerdict *verdict)
{
    const LotsProblem *problem = input->problem;
    const char *rule = NULL, *complaint = NULL, *hint = NULL;
    int column = PRODUCT;
    if (lot->product < 0) {
        rule = "product";
        complaint = "is not among the products";
        hint = verdict
                   ? NULL
                   : lots_unknown_product_hint(input->products, source_text(source, row, PRODUCT));
    } else if (lot->period < 0 || lot->period >= problem->period_count) {
        rule = "period";
        column = source_blank(source, row, PERIOD) ? DATE : PERIOD;
        complaint = host_format("is outside periods 1 to %d", problem->period_count);
        hint = "Pass the demand and the calendar that the plan was made with.";
    } else if (verdict && (lot->machine < 0 || lot->machine >= problem->machine_count)) {
        rule = "machine";
        column = MACHINE;
        complaint = host_format("is outside machines 1 to %d", problem->machine_count);
    } else {
        return true;
    }
    if (!verdict)
        source_fail(source, row, column, ERR_INVALID_VALUE, hint, "%s", complaint);
    const char *message = host_format("%s %s", source_place(source, row, column), complaint);
    lots_verdict_add(verdict,
                     (LotsViolation){rule, message, lot->machine, lot->period, lot->product, NAN});
    return false;
}

static int decimals_of(double value)
{
    int decimals = 0;
    for (double scaled = fabs(value); decimals < MOST_DECIMALS; scaled *= 10, decimals++)
        if (fabs(scaled - round(scaled)) <= 1e-14 * scaled)
            break;
    return decimals;
}

/*
 * Any quantity may have been rounded to as many decimals as the longest one has. With fewer than
 * two, a whole number is taken at its word, or a missing unit could pass for rounding.
 */
static void allow_for_rounding(LotsPlan *plan)
{
    int decimals = 0;
    for (int i = 0; i < plan->row_count; i++) {
        host_poll();
        decimals = max_int(decimals, decimals_of(plan->rows[i].quantity));
    }
    double half_digit = 0.5 * pow(10, -decimals);
    for (LotsRow *row = plan->rows; row < plan->rows + plan->row_count; row++) {
        if (row->quantity != round(row->quantity))
            row->rounding =
                max_double(half_digit, min_double(SIX_DIGITS * fabs(row->quantity), 0.05));
        else if (decimals >= 2)
            row->rounding = half_digit;
    }
}

typedef struct {
    LotsRow row;
    double seq;
} Entry;

/* Where seq and start_time do not decide, a changeover comes last. */
static int compare_entries(const void *left, const void *right, const void *context)
{
    (void)context;
    const Entry *a = left, *b = right;
    int orders[] = {COMPARE(a->row.machine, b->row.machine),
                    COMPARE(a->row.period, b->row.period),
                    COMPARE(a->seq, b->seq),
                    COMPARE(a->row.start_time, b->row.start_time),
                    COMPARE(a->row.changeover, b->row.changeover),
                    COMPARE(a->row.product, b->row.product),
                    COMPARE(a->row.quantity, b->row.quantity)};
    for (int i = 0; i < LENGTH_OF(orders); i++)
        if (orders[i] != 0)
            return orders[i];
    return 0;
}

/* Of rows that nothing orders, the one that goes on with the machine's setup comes first. */
static void continue_setups(Entry *entries, int count, const LotsProblem *problem)
{
    for (Entry *entry = entries; entry + 1 < entries + count; entry++) {
        LotsRow *row = &entry->row, *next = &entry[1].row;
        if (row->machine != next->machine || row->period != next->period ||
            entry->seq != entry[1].seq || row->start_time != next->start_time ||
            row->changeover != next->changeover)
            continue;
        int setup = entry > entries && entry[-1].row.machine == row->machine
                        ? entry[-1].row.product
                        : problem->initial_setup[row->machine];
        bool goes_on = entry + 2 < entries + count && entry[2].row.machine == row->machine &&
                       entry[2].row.product == row->product;
        if (next->product == setup || (row->product != setup && goes_on)) {
            LotsRow first = *next;
            *next = *row;
            *row = first;
        }
    }
}

LotsPlan lots_read_plan(const Source *source, const LotsInput *input, LotsVerdict *verdict)
{
    const int *products = source_lookup(source, PRODUCT, input->products);
    Entry *entries = NEW(Entry, source_rows(source));
    int count = 0;
    for (int row = 0; row < source_rows(source); row++) {
        host_poll();
        LotsRow lot = {.machine = (int)source_number(source, row, MACHINE) - 1,
                       .period = period_of_row(source, row, input->problem),
                       .product = products[row],
                       .changeover = source_bool(source, row, CHANGEOVER),
                       .changeover_unsaid = source_blank(source, row, CHANGEOVER),
                       .quantity = source_number(source, row, QUANTITY),
                       .start_time = source_number(source, row, START_TIME)};
        if (has_place(source, row, &lot, input, verdict))
            entries[count++] = (Entry){lot, source_number(source, row, SEQ)};
    }
    sort_items(entries, count, sizeof *entries, compare_entries, NULL);
    if (verdict)
        continue_setups(entries, count, input->problem);
    LotsPlan plan = {NEW(LotsRow, count), count};
    for (int i = 0; i < count; i++)
        plan.rows[i] = entries[i].row;
    host_free(entries);
    allow_for_rounding(&plan);
    return plan;
}
