/* What the sources share: their names and their calendar. */
#include "pg/fish/input.h"

#include "common/compare.h"
#include "common/sort.h"
#include "text/parse.h"

FishKind *fish_read_kinds(const FishInput *input, const Source *source)
{
    FishKind *kinds = NEW(FishKind, source_rows(source));
    for (int t = 0; t < FISH_TRAITS; t++) {
        int *traits = source_lookup(source, t, input->traits[t]);
        for (int row = 0; row < source_rows(source); row++)
            kinds[row].trait[t] = traits[row];
        host_free(traits);
    }
    return kinds;
}

FishSet fish_set_of(int *items, int count)
{
    int kept = 0;
    sort_items(items, count, sizeof *items, fish_compare_ints, NULL);
    for (int i = 0; i < count; i++)
        if (kept == 0 || items[kept - 1] != items[i])
            items[kept++] = items[i];
    return (FishSet){items, kept};
}

FishSet fish_read_set(const Source *source, int row, int column, const Names *names)
{
    int count;
    const char *const *list = source_name_list(source, row, column, &count);
    if (count == 0)
        return (FishSet){0};
    int *items = NEW(int, count);
    for (int i = 0; i < count; i++) {
        host_poll();
        items[i] = names_find(names, list[i]);
    }
    return fish_set_of(items, count);
}

int fish_day_number(const FishProblem *problem, Day day)
{
    return day.is_date ? day.value - problem->first_date + 1 : day.value;
}

/* Sorted. A column of -1 is left out. */
static Names *collect(const FishInput *input, NameMatch match, int in_orders, int in_supply,
                      int in_plants)
{
    Names *names = names_new(match);
    if (in_supply >= 0)
        source_collect(input->supply, in_supply, names);
    if (in_orders >= 0)
        source_collect(input->orders, in_orders, names);
    if (in_plants >= 0)
        source_collect(input->plants, in_plants, names);
    names_sort(names);
    return names;
}

static void read_names(FishInput *input)
{
    FishProblem *problem = &input->problem;
    for (int t = 0; t < FISH_TRAITS; t++) {
        input->traits[t] = collect(input, NAMES_IGNORE_CASE, t, t, -1);
        problem->trait_names[t] = names_all(input->traits[t]);
    }
    input->order_names = collect(input, NAMES_EXACT, ORDER_ID, -1, -1);
    input->farms = collect(input, NAMES_EXACT, -1, SUPPLY_FARM, -1);
    input->plant_names =
        collect(input, NAMES_EXACT, ORDER_INTERNAL_PLANT, SUPPLY_PLANT, PLANT_NAME);
    input->certificates =
        collect(input, NAMES_IGNORE_CASE, ORDER_REQUIRES, SUPPLY_CERTIFICATES, -1);
    input->diseases = collect(input, NAMES_IGNORE_CASE, ORDER_REFUSES, SUPPLY_DISEASES, -1);
    problem->farm_names = names_all(input->farms);
    problem->certificate_names = names_all(input->certificates);
    problem->disease_names = names_all(input->diseases);
}

typedef struct {
    const Source *source; /* NULL until a day is seen */
    int row, column;
    Day day;
} DayCell;

typedef struct {
    DayCell earliest, latest;
} Span;

static void see_day(Span *span, DayCell cell)
{
    const DayCell *seen = &span->earliest;
    if (seen->source == NULL)
        *span = (Span){cell, cell};
    if (cell.day.is_date != seen->day.is_date)
        source_fail(cell.source, cell.row, cell.column, ERR_INVALID_VALUE,
                    "Use day numbers everywhere, or dates everywhere.", "is a %s, but %s is a %s",
                    cell.day.is_date ? "date" : "day number",
                    source_place(seen->source, seen->row, seen->column),
                    cell.day.is_date ? "day number" : "date");
    if (cell.day.value < span->earliest.day.value)
        span->earliest = cell;
    if (cell.day.value > span->latest.day.value)
        span->latest = cell;
}

static void see_column(Span *span, const Source *source, int column, bool lists)
{
    for (int row = 0; row < source_rows(source); row++) {
        if (source_blank(source, row, column))
            continue;
        int count = 1;
        const Day *days = lists ? source_day_list(source, row, column, &count) : NULL;
        for (int i = 0; i < count; i++)
            see_day(span, (DayCell){source, row, column,
                                    lists ? days[i] : source_day(source, row, column)});
    }
}

/* `days` is the argument, or 0. */
static void read_calendar(FishInput *input, int days)
{
    FishProblem *problem = &input->problem;
    Span span = {.latest.day.value = 1};
    see_column(&span, input->supply, SUPPLY_DAY, false);
    for (int column = ORDER_FIRST_DAY; column <= ORDER_DC_DAYS; column++)
        see_column(&span, input->orders, column, column >= ORDER_DIRECT_DAYS);
    problem->dated = span.earliest.day.is_date;
    problem->first_date = span.earliest.day.value;
    problem->days = days > 0 ? days : fish_day_number(problem, span.latest.day);
    if (problem->days > FISH_MAX_DAYS)
        source_fail(span.latest.source, span.latest.row, span.latest.column, ERR_LIMIT,
                    "Check both dates for a mistake. Leave a day blank to set no limit.",
                    "is past the limit of %d days from the earliest date, %s", FISH_MAX_DAYS,
                    source_place(span.earliest.source, span.earliest.row, span.earliest.column));
}

FishInput *fish_read(const Call *call, FishArguments at)
{
    FishInput *input = NEW(FishInput, 1);
    double days = arg_number(call, at.days, "days", 0, (Range)FISH_DAY_RANGE);
    input->orders =
        source_read("orders", arg_source(call, at.orders, "orders", true), &FISH_ORDERS_LAYOUT);
    input->supply =
        source_read("supply", arg_source(call, at.supply, "supply", true), &FISH_SUPPLY_LAYOUT);
    input->plants =
        source_read("plants", arg_source(call, at.plants, "plants", false), &FISH_PLANTS_LAYOUT);
    input->problem.direct_weight = input->problem.dc_weight = 1;
    read_names(input);
    read_calendar(input, (int)days);
    fish_read_supply(input);
    fish_read_orders(input);
    fish_warn_of_spellings(input);
    return input;
}
