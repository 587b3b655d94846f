/* The SQL functions of fish allocation. */
#include "pg/fish/input.h"

#include "fish/check.h"
#include "fish/front/solve.h"
#include "fish/reasons.h"
#include "fish/stock.h"
#include "fish/wording.h"
#include "pg/rows.h"

#define DEFAULT_GAP 0.0001

enum { ORDERS, SUPPLY, EPS_OR_POINTS, PLANTS, DAYS, DIRECT_WEIGHT, DC_WEIGHT, TIME_LIMIT, GAP };

static FishLimits read_limits(const Call *call, double time_limit)
{
    return (FishLimits){arg_number(call, TIME_LIMIT, "time_limit", time_limit, (Range)ABOVE(0)),
                        arg_number(call, GAP, "gap", DEFAULT_GAP, (Range)BETWEEN(0, 1))};
}

static const FishProblem *read_problem(const Call *call)
{
    double direct_weight = arg_number(call, DIRECT_WEIGHT, "direct_weight", 1, (Range)AT_LEAST(0));
    double dc_weight = arg_number(call, DC_WEIGHT, "dc_weight", 0.99, (Range)AT_LEAST(0));
    FishProblem *problem = &fish_read(call, (FishArguments){ORDERS, SUPPLY, PLANTS, DAYS})->problem;
    problem->direct_weight = direct_weight;
    problem->dc_weight = dc_weight;
    return problem;
}

/* The columns day and date. */
static void write_day(Call *call, const FishProblem *problem, int day)
{
    row_int(call, day);
    if (problem->dated)
        row_date(call, problem->first_date + day - 1);
    else
        row_null(call);
}

static void write_name(Call *call, const char *const *names, int index)
{
    row_text(call, index == FISH_BLANK ? NULL : names[index]);
}

/* The columns farm, plant, species, quality and size_class. */
static void write_lot(Call *call, const FishProblem *problem, const FishLot *lot)
{
    write_name(call, problem->farm_names, lot->farm);
    row_text(call, lot->plant == FISH_BLANK ? NULL : problem->plants[lot->plant].name);
    for (int t = 0; t < FISH_TRAITS; t++)
        write_name(call, problem->trait_names[t], lot->kind.trait[t]);
}

static void write_set(Call *call, FishSet set, const char *const *names)
{
    char *text = fish_set_text(set, names);
    row_text(call, text);
    host_free(text);
}

static void write_status(Call *call, const FishScore *score)
{
    row_number(call, score->bound);
    row_text(call, score->optimal ? "optimal" : "feasible");
}

DMMS_TABLE_FUNCTION(dmms_allocate_fish)
{
    double eps = arg_number(call, EPS_OR_POINTS, "eps", 0, (Range)AT_LEAST(0));
    FishLimits limits = read_limits(call, 10);
    const FishProblem *problem = read_problem(call);
    if (problem->order_count == 0)
        return;
    FishAllocation allocation = fish_allocate(problem, eps, limits);
    for (int i = 0; i < allocation.plan.count; i++) {
        const FishDelivery *delivery = &allocation.plan.deliveries[i];
        const FishLot *lot = &problem->lots[delivery->lot];
        row_text(call, problem->orders[delivery->order].name);
        row_text(call, FISH_ROUTE_NAMES[delivery->route]);
        write_day(call, problem, delivery->day);
        write_lot(call, problem, lot);
        row_int(call, delivery->boxes);
        row_number(call, allocation.score.volume);
        row_number(call, allocation.score.priority);
        write_status(call, &allocation.score);
        write_set(call, lot->certificates, problem->certificate_names);
        write_set(call, lot->diseases, problem->disease_names);
        row_end(call);
    }
}

DMMS_TABLE_FUNCTION(dmms_fish_front)
{
    int points = (int)arg_number(call, EPS_OR_POINTS, "points", 0, (Range)AT_LEAST(2));
    FishLimits limits = read_limits(call, 60);
    const FishProblem *problem = read_problem(call);
    if (problem->order_count == 0)
        return;
    FishTradeOff front = fish_trade_off(problem, points, limits);
    for (int i = 0; i < front.count; i++) {
        const FishScore *score = &front.points[i];
        row_int(call, i + 1);
        row_number(call, score->volume);
        row_number(call, score->priority);
        row_int(call, score->boxes);
        row_int(call, score->served);
        write_status(call, score);
        row_bool(call, front.complete);
        row_end(call);
    }
}

/* The arguments of the three functions that report on a plan. */
static const FishProblem *read_with_plan(const Call *call, FishStoredPlan *stored)
{
    const char *plan = arg_source(call, 0, "plan", true);
    const FishInput *input = fish_read(call, (FishArguments){1, 2, 3, 4});
    *stored = fish_read_plan(input, plan);
    return &input->problem;
}

static const FishProblem *read_with_known_plan(const Call *call, FishPlan *plan)
{
    FishStoredPlan stored;
    const FishProblem *problem = read_with_plan(call, &stored);
    if (stored.stray_count > 0)
        host_fail(ERR_INVALID_VALUE, "fish_check lists all such rows.", "%s",
                  stored.strays[0].message);
    FishVerdict verdict = fish_check(problem, &stored.plan);
    if (verdict.count > 0)
        host_warn("fish_check lists them. Pass the plants and days that the plan was made with.",
                  "the plan breaks %d rule%s, such as: %s", verdict.count,
                  verdict.count > 1 ? "s" : "", verdict.violations[0].message);
    *plan = stored.plan;
    return problem;
}

DMMS_TABLE_FUNCTION(dmms_fish_orders)
{
    FishPlan plan;
    const FishProblem *problem = read_with_known_plan(call, &plan);
    const FishOutcome *outcomes = fish_outcomes(problem, &plan);
    for (int order = 0; order < problem->order_count; order++) {
        const FishOutcome *outcome = &outcomes[order];
        row_text(call, problem->orders[order].name);
        row_bool(call, outcome->boxes > 0);
        row_int(call, outcome->boxes);
        row_number(call,
                   outcome->ordered > 0 ? (double)outcome->boxes / (double)outcome->ordered : 0);
        row_text(call, outcome->why_not.reason);
        row_text(call, outcome->why_not.detail);
        row_end(call);
    }
}

DMMS_TABLE_FUNCTION(dmms_fish_stock)
{
    FishPlan plan;
    const FishProblem *problem = read_with_known_plan(call, &plan);
    host_check_limit((double)problem->lot_count * problem->dc_days, FISH_MAX_STOCK_ROWS,
                     "rows of fish_stock");
    FishLedger ledger = fish_ledger(problem, &plan);
    int next = 0;
    for (int index = 0; index < problem->lot_count; index++) {
        const FishLot *lot = &problem->lots[index];
        FishMovement today = {.lot = index};
        for (int day = 1; day <= problem->dc_days; day++) {
            today = fish_ledger_day(&ledger, &next, &today, day);
            write_lot(call, problem, lot);
            write_day(call, problem, day);
            row_int(call, today.plant_arrivals + today.dc_arrivals);
            row_int(call, today.plant_deliveries + today.dc_deliveries);
            row_int(call, today.transfers);
            row_int(call, today.plant_stock);
            row_int(call, today.dc_stock);
            row_int(call, today.in_transit);
            write_set(call, lot->certificates, problem->certificate_names);
            write_set(call, lot->diseases, problem->disease_names);
            row_end(call);
        }
    }
}

static void write_violation(Call *call, const FishProblem *problem, const FishViolation *violation,
                            const char *order)
{
    const FishLot no_lot = {{{FISH_BLANK, FISH_BLANK, FISH_BLANK}}, FISH_BLANK, violation->plant};
    row_text(call, violation->rule);
    row_text(call, order);
    if (violation->day != FISH_NO_DAY)
        write_day(call, problem, violation->day);
    else {
        row_null(call);
        row_null(call);
    }
    write_lot(call, problem,
              violation->lot == FISH_BLANK ? &no_lot : &problem->lots[violation->lot]);
    row_text(call, violation->message);
    row_end(call);
}

DMMS_TABLE_FUNCTION(dmms_fish_check)
{
    FishStoredPlan stored;
    const FishProblem *problem = read_with_plan(call, &stored);
    for (const FishStray *stray = stored.strays; stray < stored.strays + stored.stray_count;
         stray++)
        write_violation(call, problem,
                        &(FishViolation){stray->rule, FISH_BLANK, FISH_BLANK, FISH_BLANK,
                                         FISH_NO_DAY, stray->message},
                        stray->order);
    FishVerdict verdict = fish_check(problem, &stored.plan);
    for (int i = 0; i < verdict.count; i++) {
        int order = verdict.violations[i].order;
        write_violation(call, problem, &verdict.violations[i],
                        order == FISH_BLANK ? NULL : problem->orders[order].name);
    }
}
