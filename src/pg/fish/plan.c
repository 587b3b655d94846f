/* The plan source: a stored result of allocate_fish, perhaps edited, or with fewer columns. */
#include "pg/fish/input.h"

#include "common/compare.h"
#include "common/sort.h"
#include "fish/wording.h"
#include "text/words.h"

/* Far enough for a day on which the centre is closed to be a broken rule, and not an error. */
#define LAST_DAY (10 * FISH_MAX_DAYS)

enum { FARM = FISH_TRAITS, PLANT, CERTIFICATES, DISEASES, ORDER, BOXES, ROUTE, DAY, DATE };
enum { LOT_COLUMNS = ORDER };

static const Column COLUMNS[] = {
    FISH_TRAIT_COLUMNS,
    [FARM] = {"farm", COLUMN_NAME},
    [PLANT] = {"plant", COLUMN_NAME},
    [CERTIFICATES] = {"certificates", COLUMN_NAME_LIST},
    [DISEASES] = {"diseases", COLUMN_NAME_LIST},
    [ORDER] = {"order_id", COLUMN_NAME, .required = true},
    [BOXES] = {"boxes", COLUMN_WHOLE, .required = true, .range = FISH_BOX_RANGE},
    [ROUTE] = {"route", COLUMN_NAME},
    [DAY] = {"day", COLUMN_DAY, .range = BETWEEN(0, LAST_DAY), .fallback = 1},
    [DATE] = {"date", COLUMN_DAY, .range = BETWEEN(0, LAST_DAY)},
};

typedef struct {
    const FishInput *input;
    const Source *source;
    FishKind *kinds;
    int *farms, *plants, *orders; /* by row */
    int *lots;                    /* sorted by the columns that the plan has */
} Reader;

static int compare_in(const FishLot *a, const FishLot *b, int column)
{
    switch (column) {
    case FARM:
        return COMPARE(a->farm, b->farm);
    case PLANT:
        return COMPARE(a->plant, b->plant);
    case CERTIFICATES:
        return fish_compare_sets(a->certificates, b->certificates);
    case DISEASES:
        return fish_compare_sets(a->diseases, b->diseases);
    default:
        return COMPARE(a->kind.trait[column], b->kind.trait[column]);
    }
}

/* By the plan's columns before `end`. */
static int compare_up_to(const Reader *reader, const FishLot *a, const FishLot *b, int end)
{
    int order = 0;
    for (int column = 0; column < end && order == 0; column++)
        order = source_has(reader->source, column) ? compare_in(a, b, column) : 0;
    return order;
}

static int compare_lots(const void *a, const void *b, const void *context)
{
    const Reader *reader = context;
    const FishLot *lots = reader->input->problem.lots;
    return compare_up_to(reader, &lots[*(const int *)a], &lots[*(const int *)b], LOT_COLUMNS);
}

/* Counts the lots, up to 2, that agree with `wanted` before the column `end`. */
static int find_lots(const Reader *reader, const FishLot *wanted, int end, int found[2])
{
    const FishProblem *problem = &reader->input->problem;
    int low = 0, high = problem->lot_count, count = 0;
    while (low < high) {
        int middle = (low + high) / 2;
        if (compare_up_to(reader, &problem->lots[reader->lots[middle]], wanted, end) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    while (count < 2 && low < problem->lot_count &&
           compare_up_to(reader, &problem->lots[reader->lots[low]], wanted, end) == 0)
        found[count++] = reader->lots[low++];
    return count;
}

/* A name that the problem lacks must match no lot, not even one without a name. */
static int name_or(const Reader *reader, int row, int column, int found, int blank)
{
    return source_blank(reader->source, row, column) ? blank : found >= 0 ? found : INT32_MAX;
}

/*
 * Returns the row's lot, or -1 with the column that rules out the last candidates. Certificates
 * and diseases only settle ties, so that a planner need not edit them along with the farm.
 */
static int read_lot(const Reader *reader, int row, int *culprit)
{
    const FishInput *input = reader->input;
    const Source *source = reader->source;
    FishLot wanted = {
        .farm = name_or(reader, row, FARM, reader->farms[row], FISH_BLANK),
        .plant = name_or(reader, row, PLANT, reader->plants[row], input->problem.plant_count - 1),
        .certificates = fish_read_set(source, row, CERTIFICATES, input->certificates),
        .diseases = fish_read_set(source, row, DISEASES, input->diseases)};
    for (int t = 0; t < FISH_TRAITS; t++)
        wanted.kind.trait[t] = name_or(reader, row, t, reader->kinds[row].trait[t], FISH_BLANK);
    int found[2];
    for (*culprit = 0; *culprit < LOT_COLUMNS; ++*culprit) {
        int count = find_lots(reader, &wanted, *culprit + 1, found);
        if (count == 0)
            return -1;
        if (count == 1 && *culprit >= PLANT)
            return found[0];
    }
    const FishLot *lots = input->problem.lots;
    int column = 0;
    while (compare_in(&lots[found[0]], &lots[found[1]], column) == 0)
        column++;
    source_fail(source, row, -1, ERR_MISSING_COLUMN, "Keep the columns that allocate_fish returns.",
                "fits several lots of the supply, as the plan has no column \"%s\"",
                COLUMNS[column].name);
}

static FishRoute read_route(const Reader *reader, int row)
{
    const char *text = source_text(reader->source, row, ROUTE);
    if (text == NULL)
        return reader->input->problem.orders[reader->orders[row]].internal_plant == FISH_BLANK
                   ? FISH_DIRECT
                   : FISH_INTERNAL;
    const char *key = text_key(text);
    for (FishRoute route = 0; route < FISH_ROUTES; route++)
        if (strcmp(key, FISH_ROUTE_NAMES[route]) == 0)
            return route;
    source_fail(reader->source, row, ROUTE, ERR_INVALID_VALUE,
                "Use \"direct\", \"dc\" or \"internal\".", "is not a route");
}

static int day_in(const Reader *reader, int row, int column)
{
    Day day = source_day(reader->source, row, column);
    if (day.is_date && !reader->input->problem.dated)
        source_fail(reader->source, row, column, ERR_INVALID_VALUE, "Use a day number.",
                    "is a date, but orders and supply have none");
    return fish_day_number(&reader->input->problem, day);
}

static int read_day(const Reader *reader, int row)
{
    const FishProblem *problem = &reader->input->problem;
    const Source *source = reader->source;
    bool has_day = !source_blank(source, row, DAY), has_date = !source_blank(source, row, DATE);
    if (!has_day && !has_date && problem->days > 1)
        source_fail(source, row, -1, ERR_NULL_VALUE, "Fill in \"day\" or \"date\".",
                    "the delivery has no day");
    int day = day_in(reader, row, has_date ? DATE : DAY);
    if (has_day && day_in(reader, row, DAY) != day)
        source_fail(source, row, DAY, ERR_INVALID_VALUE,
                    "Change both \"day\" and \"date\", or leave one of them out.",
                    "disagrees with the row's date, %s, which is day %d",
                    fish_day_text(problem, day), day);
    return day;
}

static FishStray stray_at(const Reader *reader, int row, int column)
{
    const Source *source = reader->source;
    const char *place = source_place(source, row, source_has(source, column) ? column : -1);
    return (FishStray){
        column == ORDER ? "unknown order" : "unknown lot", source_text(source, row, ORDER),
        host_format("%s %s", place,
                    column == ORDER ? "is not among the orders" : "fits no lot of the supply")};
}

FishStoredPlan fish_read_plan(const FishInput *input, const char *text)
{
    Source *source = source_read("plan", text, &(Layout){COLUMNS, LENGTH_OF(COLUMNS)});
    int rows = source_rows(source), lot_count = input->problem.lot_count, stray_capacity = 0;
    Reader reader = {input,
                     source,
                     fish_read_kinds(input, source),
                     source_lookup(source, FARM, input->farms),
                     source_lookup(source, PLANT, input->plant_names),
                     source_lookup(source, ORDER, input->order_names),
                     NEW(int, lot_count)};
    for (int lot = 0; lot < lot_count; lot++)
        reader.lots[lot] = lot;
    sort_items(reader.lots, lot_count, sizeof(int), compare_lots, &reader);
    FishStoredPlan stored = {.plan.deliveries = NEW(FishDelivery, rows)};
    for (int row = 0; row < rows; row++) {
        int64_t boxes = (int64_t)source_number(source, row, BOXES);
        host_poll();
        if (boxes == 0)
            continue;
        int culprit = ORDER, lot = reader.orders[row] < 0 ? -1 : read_lot(&reader, row, &culprit);
        if (lot >= 0)
            stored.plan.deliveries[stored.plan.count++] = (FishDelivery){
                reader.orders[row], lot, read_day(&reader, row), read_route(&reader, row), boxes};
        else {
            RESERVE(stored.strays, stray_capacity, stored.stray_count + 1);
            stored.strays[stored.stray_count++] = stray_at(&reader, row, culprit);
        }
    }
    fish_plan_sort(&stored.plan);
    return stored;
}
