/* production_changes: compares two stored plans, which need no plant and may differ in calendar. */
#include "pg/rows.h"

#include "common/compare.h"
#include "common/sort.h"
#include "pg/production/input/stored.h"
#include "production/changes.h"
#include "text/parse.h"

enum { EARLIER, LATER, SIDES };

typedef struct {
    StoredPlan stored[SIDES];
    Names *machines, *products;
    bool by_date, by_shift;
} Plans;

static bool has_number(const StoredPlan *stored, const StoredRow *row)
{
    return source_is_number(stored->source, row->at, PLAN_PERIOD);
}

static int number_of(const StoredPlan *stored, const StoredRow *row)
{
    return source_day(stored->source, row->at, PLAN_PERIOD).value;
}

static void choose_clock(Plans *plans)
{
    bool timed[SIDES] = {false, false};
    plans->by_date = true;
    for (int side = 0; side < SIDES; side++)
        for (int i = 0; i < plans->stored[side].count; i++) {
            plans->by_date &= plans->stored[side].rows[i].day.is_date;
            timed[side] |= plans->stored[side].rows[i].day.seconds != 0;
        }
    plans->by_shift = plans->by_date && (timed[EARLIER] || plans->stored[EARLIER].count == 0) &&
                      (timed[LATER] || plans->stored[LATER].count == 0);
}

static double moment_of(const Plans *plans, const StoredPlan *stored, const StoredRow *row)
{
    if (plans->by_date)
        return row->day.value + (plans->by_shift ? row->day.seconds / 86400.0 : 0);
    if (!has_number(stored, row))
        source_fail(stored->source, row->at, -1, ERR_NULL_VALUE,
                    "Keep the date in all rows of both plans, or else the period.",
                    "has no period's number, while other rows have no date");
    return number_of(stored, row);
}

/* Numbers the moments of both plans in one series. */
static void place_rows(Plans *plans)
{
    int old_count = plans->stored[EARLIER].count, count = old_count + plans->stored[LATER].count;
    double *moments = NEW(double, count);
    for (int side = 0, i = 0; side < SIDES; side++) {
        const StoredPlan *stored = &plans->stored[side];
        const int *machines = source_lookup(stored->source, PLAN_MACHINE, plans->machines);
        const int *products = source_lookup(stored->source, PLAN_PRODUCT, plans->products);
        for (int at = 0; at < stored->count; at++) {
            host_poll_at(at);
            stored->rows[at].row.machine = machines[at];
            stored->rows[at].row.product = products[at];
            moments[i++] = moment_of(plans, stored, &stored->rows[at]);
        }
    }
    const int *order = sort_order(moments, count);
    for (int i = 0, period = 0; i < count; i++) {
        int side = order[i] >= old_count;
        period += i > 0 && moments[order[i]] != moments[order[i - 1]];
        plans->stored[side].rows[order[i] - side * old_count].row.period = period;
    }
}

/*
 * What the old plan has before the new one's period 1 is done, not dropped. The new plan may be
 * idle at first, so the earliest date that both have tells how far the calendar has rolled.
 */
static void drop_history(Plans *plans)
{
    StoredPlan *old = &plans->stored[EARLIER], *new = &plans->stored[LATER];
    int *new_numbers = NEW(int, old->count + new->count), begins = 0, common = INT_MAX, rolled = 0;
    for (const StoredRow *row = new->rows; row < new->rows + new->count; row++) {
        new_numbers[row->row.period] = has_number(new, row) ? number_of(new, row) : 0;
        begins = new_numbers[row->row.period] == 1 ? row->row.period : begins;
    }
    for (const StoredRow *row = old->rows; row < old->rows + old->count; row++)
        if (row->row.period < common && new_numbers[row->row.period] > 0 && has_number(old, row)) {
            common = row->row.period;
            rolled = number_of(old, row) - new_numbers[common];
        }
    int kept = 0;
    for (const StoredRow *row = old->rows; row < old->rows + old->count; row++)
        if (row->row.period >= begins && !(has_number(old, row) && number_of(old, row) <= rolled))
            old->rows[kept++] = *row;
    old->count = kept;
}

static void write_lot(Call *call, const Plans *plans, int side, PlannedLot lot)
{
    const StoredPlan *stored = &plans->stored[side];
    const StoredRow *row = lot.row >= 0 ? &stored->rows[lot.row] : NULL;
    row_text(call, row ? names_at(plans->machines, lot.machine) : NULL);
    if (row && has_number(stored, row))
        row_int(call, number_of(stored, row));
    else
        row_null(call);
    if (row && row->day.is_date)
        row_date(call, row->day.value);
    else
        row_null(call);
    row_optional_number(call, row ? lot.quantity : NAN);
}

static void write_shift(Call *call, const Plans *plans, int side, PlannedLot lot)
{
    const StoredRow *rows = plans->stored[side].rows;
    if (plans->by_shift && lot.row >= 0)
        row_timestamp(call, rows[lot.row].day.value, rows[lot.row].day.seconds);
    else
        row_null(call);
}

static const char *where(const Plans *plans, int side, PlannedLot lot)
{
    const StoredPlan *stored = &plans->stored[side];
    const StoredRow *row = &stored->rows[lot.row];
    const char *machine = names_at(plans->machines, lot.machine);
    int minutes = row->day.seconds / 60;
    return host_format(
        "%s%s, %s%s", machine[strspn(machine, "0123456789")] ? "" : "machine ", machine,
        plans->by_date ? date_text(row->day.value)
                       : host_format("period %d", number_of(stored, row)),
        plans->by_shift ? host_format(" %02d:%02d", minutes / 60, minutes % 60) : "");
}

static const char *sentence(const Plans *plans, const Change *change)
{
    PlannedLot old = change->before, new = change->after;
    const char *product = names_at(plans->products, max_int(old.product, new.product));
    if (change->kind == CHANGE_ADDED)
        return host_format("%s: make %.10g of %s", where(plans, LATER, new), new.quantity, product);
    const char *was = where(plans, EARLIER, old);
    if (change->kind == CHANGE_DROPPED)
        return host_format("%s: do not make the %.10g of %s", was, old.quantity, product);
    if (change->kind == CHANGE_RESIZED)
        return host_format("%s: make %.10g of %s, not %.10g", was, new.quantity, product,
                           old.quantity);
    if (old.machine == new.machine && old.period == new.period)
        return host_format("%s: the %.10g of %s change places in the sequence", was, new.quantity,
                           product);
    return host_format("%s: the %.10g of %s move to %s%s", was, old.quantity, product,
                       where(plans, LATER, new),
                       old.quantity == new.quantity ? "" : host_format(", as %.10g", new.quantity));
}

DMMS_TABLE_FUNCTION(dmms_production_changes)
{
    static const char *const ROLES[] = {"old", "new"};
    static const char *const KINDS[] = {[CHANGE_ADDED] = "added",
                                        [CHANGE_DROPPED] = "dropped",
                                        [CHANGE_MOVED] = "moved",
                                        [CHANGE_RESIZED] = "resized"};
    Plans plans = {.machines = names_new(NAMES_EXACT), .products = names_new(NAMES_EXACT)};
    for (int side = 0; side < SIDES; side++) {
        plans.stored[side] =
            production_read_stored(ROLES[side], arg_source(call, side, ROLES[side], true), false);
        source_collect(plans.stored[side].source, PLAN_MACHINE, plans.machines);
        source_collect(plans.stored[side].source, PLAN_PRODUCT, plans.products);
    }
    names_sort(plans.machines);
    names_sort(plans.products);
    choose_clock(&plans);
    place_rows(&plans);
    if (plans.by_date)
        drop_history(&plans);
    Schedule schedules[SIDES];
    for (int side = 0; side < SIDES; side++) {
        production_order_stored(&plans.stored[side], NULL);
        schedules[side] = production_stored_schedule(&plans.stored[side]);
    }
    int count = 0;
    const Change *change = production_changes(&schedules[EARLIER], &schedules[LATER], &count);
    for (int i = 0; i < count; i++, change++) {
        row_text(call, KINDS[change->kind]);
        row_text(call,
                 names_at(plans.products, max_int(change->before.product, change->after.product)));
        write_lot(call, &plans, EARLIER, change->before);
        write_lot(call, &plans, LATER, change->after);
        row_text(call, sentence(&plans, change));
        write_shift(call, &plans, EARLIER, change->before);
        write_shift(call, &plans, LATER, change->after);
        row_end(call);
    }
}
