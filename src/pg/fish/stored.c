#include "pg/fish/stored.h"

#include "fish/check.h"
#include "pg/fish/input.h"
#include "pg/fish/plan_rows.h"
#include "text/buffer.h"

enum { PLAN, ORDERS, SUPPLY, PLANTS, DAYS, PREVIOUS };

static FishStray stray_at(const Source *source, int row, int column)
{
    const char *place = source_place(source, row, source_has(source, column) ? column : -1);
    return (FishStray){column == PLAN_ORDER ? "unknown order" : "unknown lot",
                       source_text(source, row, PLAN_ORDER),
                       host_format("%s %s", place,
                                   column == PLAN_ORDER ? "is not among the orders"
                                                        : "fits no lot of the supply")};
}

FishStoredPlan fish_read_plan(const FishInput *input, const char *text)
{
    Source *source = fish_plan_source("plan", text);
    FishPlanReader reader = fish_plan_reader(input, source, false);
    FishStoredPlan stored = {.plan.deliveries = NEW(FishDelivery, source_rows(source))};
    for (int row = 0, stray_capacity = 0; row < source_rows(source); row++) {
        host_poll();
        if (fish_boxes_at(source, row, FISH_AMOUNT, input->problem.unit) == 0)
            continue;
        int culprit = PLAN_ORDER,
            lot = reader.orders[row] < 0 ? FISH_BLANK : fish_lot_at(&reader, row, false, &culprit);
        if (lot != FISH_BLANK) {
            stored.plan.deliveries[stored.plan.count] = fish_delivery_at(&reader, row);
            stored.plan.deliveries[stored.plan.count++].lot = lot;
        } else {
            RESERVE(stored.strays, stray_capacity, stored.stray_count + 1);
            stored.strays[stored.stray_count++] = stray_at(source, row, culprit);
        }
    }
    fish_plan_sort(&stored.plan);
    return stored;
}

static const char *name_at(const Source *source, int row, int column, const char *fallback)
{
    return source_has(source, column) ? source_text(source, row, column) : fallback;
}

static const char *list_at(const Source *source, int row, int column, const char *fallback)
{
    int count;
    const char *const *items = source_name_list(source, row, column, &count);
    TextBuffer text = {0};
    for (int i = 0; i < count; i++)
        buffer_add(&text, "%s%s", i ? ", " : "", items[i]);
    return source_has(source, column) ? text.text : fallback;
}

/* As it was stored. Only the columns that it lacks come from the supply. */
static FishRowText text_of(const FishPlanReader *reader, int row, FishDelivery delivery)
{
    const FishProblem *problem = &reader->input->problem;
    const Source *source = reader->source;
    FishLotText lot = delivery.lot == FISH_BLANK
                          ? (FishLotText){.expires = FISH_NEVER}
                          : fish_lot_text(problem, &problem->lots[delivery.lot]);
    lot.farm = name_at(source, row, PLAN_FARM, lot.farm);
    lot.plant = name_at(source, row, PLAN_PLANT, lot.plant);
    for (int t = 0; t < FISH_TRAITS; t++)
        lot.traits[t] = name_at(source, row, t, lot.traits[t]);
    lot.certificates = list_at(source, row, PLAN_CERTIFICATES, lot.certificates);
    lot.diseases = list_at(source, row, PLAN_DISEASES, lot.diseases);
    if (source_has(source, PLAN_EXPIRES) || source_has(source, PLAN_EXPIRES_DATE))
        lot.expires = fish_lot_named(reader, row).expires;
    return (FishRowText){source_text(source, row, PLAN_ORDER), lot, delivery};
}

static FishPreviousRow previous_at(const FishPlanReader *reader, int row)
{
    const FishProblem *problem = &reader->input->problem;
    FishDelivery delivery = fish_delivery_at(reader, row);
    /* A promise is of boxes, a place and a day, and not of a lot. */
    bool any_lot = !fish_is_past(problem, delivery.day) &&
                   (delivery.route == FISH_DC || source_has(reader->source, PLAN_PLANT) ||
                    problem->plant_count <= 2);
    delivery.lot = fish_lot_at(reader, row, any_lot, &(int){0});
    FishLot lot =
        delivery.lot == FISH_BLANK ? fish_lot_named(reader, row) : problem->lots[delivery.lot];
    return (FishPreviousRow){delivery, lot.kind, lot.plant};
}

FishPrevious fish_read_previous(const FishInput *input, const char *text)
{
    Source *source = fish_plan_source("previous", text);
    FishPlanReader reader = fish_plan_reader(input, source, true);
    FishPrevious previous = {NEW(FishPreviousRow, source_rows(source)),
                             .left = NEW(FishRowText, source_rows(source))};
    Names *cancelled = names_new(NAMES_EXACT), *unlisted = names_new(NAMES_EXACT);
    for (int row = 0; row < source_rows(source); row++) {
        host_poll();
        if (fish_boxes_at(source, row, FISH_AMOUNT, input->problem.unit) == 0)
            continue;
        previous.rows[previous.count] = previous_at(&reader, row);
        FishDelivery delivery = previous.rows[previous.count++].delivery;
        bool past = fish_is_past(&input->problem, delivery.day);
        if (past)
            previous.left[previous.left_count++] = text_of(&reader, row, delivery);
        if (delivery.order == FISH_BLANK || (past && delivery.lot == FISH_BLANK))
            names_add(past ? unlisted : cancelled, source_text(source, row, PLAN_ORDER));
    }
    names_sort(cancelled);
    names_sort(unlisted);
    if (names_count(cancelled) > 0)
        host_notice("previous: the orders no longer have %s, so those promises lapse",
                    quoted_list(names_all(cancelled), names_count(cancelled)));
    if (names_count(unlisted) > 0)
        host_notice("previous: what left for %s stays in the plan, though the sources no longer "
                    "have the order or the lot",
                    quoted_list(names_all(unlisted), names_count(unlisted)));
    return previous;
}

FishReport fish_read_report(const Call *call)
{
    const char *plan = arg_source(call, PLAN, "plan", true);
    const FishInput *input =
        fish_read(call, (FishArguments){ORDERS, SUPPLY, PLANTS, DAYS, PREVIOUS});
    FishReport report = {&input->problem, fish_read_plan(input, plan)};
    FishPrevious previous =
        fish_read_previous(input, arg_source(call, PREVIOUS, "previous", false));
    report.previous.deliveries = NEW(FishDelivery, previous.count);
    for (const FishPreviousRow *row = previous.rows; row < previous.rows + previous.count; row++)
        if (row->delivery.order != FISH_BLANK && row->delivery.lot != FISH_BLANK)
            report.previous.deliveries[report.previous.count++] = row->delivery;
    fish_plan_sort(&report.previous);
    return report;
}

FishReport fish_read_known_report(const Call *call)
{
    FishReport report = fish_read_report(call);
    const FishPlan *plan = &report.stored.plan;
    if (report.stored.stray_count > 0)
        host_fail(ERR_INVALID_VALUE, "fish_check lists all such rows.", "%s",
                  report.stored.strays[0].message);
    FishVerdict verdict =
        fish_check(report.problem, plan, report.previous.count > 0 ? &report.previous : plan);
    if (verdict.count > 0)
        host_warn("fish_check lists them. Pass the plants and days that the plan was made with.",
                  "the plan breaks %d rule%s, such as: %s", verdict.count,
                  verdict.count > 1 ? "s" : "", verdict.violations[0].message);
    return report;
}
