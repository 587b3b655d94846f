/* fish_changes: how two stored plans differ, order by order. */
#include "pg/call.h"

#include <math.h>

#include "common/compare.h"
#include "common/sort.h"
#include "fish/amounts.h"
#include "pg/fish/plan_source.h"
#include "pg/rows.h"
#include "text/buffer.h"
#include "text/parse.h"

#define QUANTITY_DIGITS 14

enum { BEFORE, AFTER, SIDES };

typedef struct {
    int order, side;
    Day day;
    const char *plant;      /* NULL for the centre, "" for an unnamed plant */
    double boxes, quantity; /* NaN where the plan has none */
} Row;

typedef struct {
    double boxes, quantity;
    TextBuffer deliveries;
} Side;

static int compare_deliveries(const Row *a, const Row *b)
{
    if (a->day.value != b->day.value)
        return COMPARE(a->day.value, b->day.value);
    return a->plant == NULL || b->plant == NULL ? COMPARE(a->plant == NULL, b->plant == NULL)
                                                : strcmp(a->plant, b->plant);
}

static int compare_rows(const void *left, const void *right, const void *context)
{
    const Row *a = left, *b = right;
    (void)context;
    int order = a->order != b->order ? COMPARE(a->order, b->order) : compare_deliveries(a, b);
    return order ? order : COMPARE(a->side, b->side);
}

static bool is_filled(const Source *source, int column)
{
    for (int row = 0; row < source_rows(source); row++)
        if (source_blank(source, row, column))
            return false;
    return true;
}

/* Dates if both plans have them, since day 1 may be another date in each. */
static Day day_at(const Source *source, int row, bool by_date)
{
    bool has_date = !source_blank(source, row, PLAN_DATE);
    return source_day(source, row,
                      has_date && (by_date || source_blank(source, row, PLAN_DAY)) ? PLAN_DATE
                                                                                   : PLAN_DAY);
}

static double number_at(const Source *source, int row, int column)
{
    return !source_blank(source, row, column) && source_is_number(source, row, column)
               ? source_number(source, row, column)
               : NAN;
}

static void add_rows(Source *const sources[SIDES], int side, const Names *orders, Row *rows,
                     int *count)
{
    const Source *source = sources[side];
    const int *order_of = source_lookup(source, PLAN_ORDER, orders);
    bool by_date = is_filled(sources[BEFORE], PLAN_DATE) && is_filled(sources[AFTER], PLAN_DATE);
    for (int row = 0; row < source_rows(source); row++) {
        const char *plant = source_text(source, row, PLAN_PLANT);
        Row read = {order_of[row],
                    side,
                    day_at(source, row, by_date),
                    fish_route_at(source, row, FISH_DIRECT) == FISH_DC ? NULL
                    : plant != NULL                                    ? plant
                                                                       : "",
                    number_at(source, row, FISH_BOXES),
                    number_at(source, row, FISH_QUANTITY)};
        host_poll();
        if (*count > 0 && read.day.is_date != rows[0].day.is_date)
            source_fail(
                source, row, -1, ERR_INVALID_VALUE, "Give both plans dates, or both day numbers.",
                "has a %s, unlike the rows before it", read.day.is_date ? "date" : "day number");
        if (isnan(read.boxes) ? read.quantity > 0 : read.boxes > 0)
            rows[(*count)++] = read;
    }
}

static void add_delivery(TextBuffer *text, const Row *row)
{
    buffer_add(text, "%s%s from %s", text->length ? ", " : "",
               row->day.is_date ? date_text(row->day.value) : host_format("day %d", row->day.value),
               row->plant == NULL ? "the centre"
               : row->plant[0]    ? row->plant
                                  : "the plant");
}

/* Returns whether a delivery of the old plan is gone. */
static bool add_up(const Row *rows, int count, Side sides[SIDES])
{
    bool moved = false;
    for (int i = 0; i < count; i++) {
        Side *side = &sides[rows[i].side];
        host_poll();
        side->boxes += rows[i].boxes;
        side->quantity += rows[i].quantity;
        if (i == 0 || compare_rows(&rows[i - 1], &rows[i], NULL) != 0)
            add_delivery(&side->deliveries, &rows[i]);
        moved |= rows[i].side == BEFORE &&
                 (i + 1 == count || compare_deliveries(&rows[i], &rows[i + 1]) != 0);
    }
    return moved;
}

static void write_change(Call *call, const char *order, const Row *rows, int count)
{
    Side sides[SIDES] = {0}, *old = &sides[BEFORE], *new = &sides[AFTER];
    bool moved = add_up(rows, count, sides) && new->deliveries.length > 0;
    old->quantity = fish_tidy(old->quantity, QUANTITY_DIGITS);
    new->quantity = fish_tidy(new->quantity, QUANTITY_DIGITS);
    double gain =
        isnan(new->boxes - old->boxes) ? new->quantity - old->quantity : new->boxes - old->boxes;
    if (isnan(gain))
        host_fail(ERR_MISSING_COLUMN, "Keep the columns that allocate_fish returns.",
                  "old and new have neither \"boxes\" nor \"quantity\" in common");
    const char *change = old->deliveries.length == 0                       ? "added"
                         : new->deliveries.length == 0                     ? "dropped"
                         : gain < 0                                        ? "cut"
                         : moved                                           ? "moved"
                         : gain > 0                                        ? "raised"
                         : new->deliveries.length > old->deliveries.length ? "moved"
                                                                           : NULL;
    if (change == NULL)
        return;
    row_text(call, order);
    row_text(call, change);
    for (const Side *side = sides; side < sides + SIDES; side++)
        if (isnan(side->boxes))
            row_null(call);
        else
            row_int(call, (int64_t)side->boxes);
    row_bool(call, moved || strcmp(change, "moved") == 0);
    row_text(call, old->deliveries.text);
    row_text(call, new->deliveries.text);
    row_optional_number(call, old->quantity);
    row_optional_number(call, new->quantity);
    row_end(call);
}

DMMS_TABLE_FUNCTION(dmms_fish_changes)
{
    Source *sources[SIDES];
    Names *orders = names_new(NAMES_EXACT);
    for (int side = 0; side < SIDES; side++) {
        const char *role = side == BEFORE ? "old" : "new";
        sources[side] = fish_plan_source(role, arg_source(call, side, role, true));
        source_collect(sources[side], PLAN_ORDER, orders);
    }
    names_sort(orders);
    Row *rows = NEW(Row, source_rows(sources[BEFORE]) + source_rows(sources[AFTER]));
    int count = 0;
    for (int side = 0; side < SIDES; side++)
        add_rows(sources, side, orders, rows, &count);
    sort_items(rows, count, sizeof *rows, compare_rows, NULL);
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && rows[end].order == rows[first].order)
            end++;
        write_change(call, names_at(orders, rows[first].order), rows + first, end - first);
    }
}
