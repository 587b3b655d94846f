#include "pg/fish/plan_rows.h"

#include "common/compare.h"
#include "common/sort.h"
#include "fish/wording.h"

/* The columns that name a lot. Those after the plant only settle ties, so that a planner need not
 * edit them along with the farm. */
static const int LOT_COLUMNS[] = {FISH_SPECIES, FISH_QUALITY,      FISH_SIZE,     PLAN_FARM,
                                  PLAN_PLANT,   PLAN_CERTIFICATES, PLAN_DISEASES, PLAN_EXPIRES};
enum { NAMING_COLUMNS = 5, ALL_COLUMNS = LENGTH_OF(LOT_COLUMNS) };

static int compare_in(const FishLot *a, const FishLot *b, int column)
{
    switch (column) {
    case PLAN_FARM:
        return COMPARE(a->farm, b->farm);
    case PLAN_PLANT:
        return COMPARE(a->plant, b->plant);
    case PLAN_CERTIFICATES:
        return fish_compare_sets(a->certificates, b->certificates);
    case PLAN_DISEASES:
        return fish_compare_sets(a->diseases, b->diseases);
    case PLAN_EXPIRES:
        return COMPARE(a->expires, b->expires);
    default:
        return COMPARE(a->kind.trait[column], b->kind.trait[column]);
    }
}

/* By those of the first `end` LOT_COLUMNS that the plan has. */
static int compare_up_to(const FishPlanReader *reader, const FishLot *a, const FishLot *b, int end)
{
    int order = 0;
    for (const int *column = LOT_COLUMNS; column < LOT_COLUMNS + end && order == 0; column++)
        if (source_has(reader->source, *column) ||
            (*column == PLAN_EXPIRES && source_has(reader->source, PLAN_EXPIRES_DATE)))
            order = compare_in(a, b, *column);
    return order;
}

static int compare_lots(const void *a, const void *b, const void *context)
{
    const FishPlanReader *reader = context;
    const FishLot *lots = reader->input->problem.lots;
    return compare_up_to(reader, &lots[*(const int *)a], &lots[*(const int *)b], ALL_COLUMNS);
}

/* Counts the lots, up to 2, that agree with `wanted` in the first `end` columns. */
static int find_lots(const FishPlanReader *reader, const FishLot *wanted, int end, int found[2])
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
static int name_or(const FishPlanReader *reader, int row, int column, int found, int blank)
{
    return source_blank(reader->source, row, column) ? blank : found >= 0 ? found : INT32_MAX;
}

static int day_in(const FishPlanReader *reader, int row, int column)
{
    Day day = source_day(reader->source, row, column);
    if (day.is_date && !reader->input->problem.dated)
        source_fail(reader->source, row, column, ERR_INVALID_VALUE, "Use a day number.",
                    "is a date, but orders and supply have none");
    return fish_day_number(&reader->input->problem, day);
}

static int read_day(const FishPlanReader *reader, int row)
{
    const FishProblem *problem = &reader->input->problem;
    const Source *source = reader->source;
    bool has_day = !source_blank(source, row, PLAN_DAY),
         has_date = !source_blank(source, row, PLAN_DATE);
    if (!has_day && !has_date && problem->days > 1)
        source_fail(source, row, -1, ERR_NULL_VALUE, "Fill in \"day\" or \"date\".",
                    "the delivery has no day");
    int day = day_in(reader, row, has_date ? PLAN_DATE : PLAN_DAY);
    if (has_day && !reader->older && day_in(reader, row, PLAN_DAY) != day)
        source_fail(source, row, PLAN_DAY, ERR_INVALID_VALUE,
                    problem->today == FISH_NO_DAY
                        ? "Change both \"day\" and \"date\", or leave one of them out. If the plan "
                          "was made with today, pass that too."
                        : "Change both \"day\" and \"date\", or leave one of them out.",
                    "disagrees with the row's date, %s, which is day %d",
                    fish_day_text(problem, day), day);
    return day;
}

FishLot fish_lot_named(const FishPlanReader *reader, int row)
{
    const FishInput *input = reader->input;
    const Source *source = reader->source;
    int expiry = source_blank(source, row, PLAN_EXPIRES_DATE) ? PLAN_EXPIRES : PLAN_EXPIRES_DATE;
    FishLot lot = {
        .farm = name_or(reader, row, PLAN_FARM, reader->farms[row], FISH_BLANK),
        .plant =
            name_or(reader, row, PLAN_PLANT, reader->plants[row], input->problem.plant_count - 1),
        .certificates = fish_read_set(source, row, PLAN_CERTIFICATES, input->certificates),
        .diseases = fish_read_set(source, row, PLAN_DISEASES, input->diseases),
        .expires = source_blank(source, row, expiry) ? FISH_NEVER : day_in(reader, row, expiry)};
    for (int t = 0; t < FISH_TRAITS; t++)
        lot.kind.trait[t] = name_or(reader, row, t, reader->kinds[row].trait[t], FISH_BLANK);
    return lot;
}

int fish_lot_at(const FishPlanReader *reader, int row, bool any_that_fits, int *culprit)
{
    FishLot wanted = fish_lot_named(reader, row);
    int found[2];
    for (int end = 1; end <= ALL_COLUMNS; end++) {
        int count = find_lots(reader, &wanted, end, found);
        *culprit = LOT_COLUMNS[end - 1];
        if (count == 0)
            return FISH_BLANK;
        if ((count == 1 || any_that_fits) && end >= NAMING_COLUMNS)
            return found[0];
    }
    const FishLot *lots = reader->input->problem.lots;
    const int *column = LOT_COLUMNS;
    while (compare_in(&lots[found[0]], &lots[found[1]], *column) == 0)
        column++;
    source_fail(reader->source, row, -1, ERR_MISSING_COLUMN,
                "Keep the columns that allocate_fish returns.",
                "fits several lots of the supply, as the plan has no column \"%s\"",
                source_column_name(reader->source, *column));
}

FishDelivery fish_delivery_at(const FishPlanReader *reader, int row)
{
    const FishProblem *problem = &reader->input->problem;
    int order = reader->orders[row];
    bool internal = order != FISH_BLANK && problem->orders[order].internal_plant != FISH_BLANK;
    return (FishDelivery){
        order, FISH_BLANK, read_day(reader, row),
        fish_route_at(reader->source, row, internal ? FISH_INTERNAL : FISH_DIRECT),
        fish_boxes_at(reader->source, row, FISH_AMOUNT, problem->unit)};
}

FishPlanReader fish_plan_reader(const FishInput *input, const Source *source, bool older)
{
    int lot_count = input->problem.lot_count;
    FishPlanReader reader = {input,
                             source,
                             fish_read_kinds(input, source),
                             source_lookup(source, PLAN_FARM, input->farms),
                             source_lookup(source, PLAN_PLANT, input->plant_names),
                             source_lookup(source, PLAN_ORDER, input->order_names),
                             NEW(int, lot_count),
                             older};
    for (int lot = 0; lot < lot_count; lot++)
        reader.lots[lot] = lot;
    sort_items(reader.lots, lot_count, sizeof(int), compare_lots, &reader);
    fish_warn_of_amounts(source, FISH_AMOUNT, input->problem.unit);
    return reader;
}
