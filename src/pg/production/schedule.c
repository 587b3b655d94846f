/* The SQL functions of lot sizing. */
#include "pg/production/input/plan.h"

#include "pg/rows.h"
#include "production/identical/schedule.h"
#include "production/identical/stock.h"

#define DEFAULT_TIME_LIMIT 60
#define DEFAULT_GAP 0.0001

/* Machines and periods count from 1 for users; -1 stands for none. */
static void row_number_from_one(Call *call, int index)
{
    if (index < 0)
        row_null(call);
    else
        row_int(call, index + 1);
}

static void row_period_and_date(Call *call, const LotsProblem *problem, int period)
{
    row_number_from_one(call, period);
    if (problem->dates && period >= 0 && period < problem->period_count)
        row_date(call, problem->dates[period]);
    else
        row_null(call);
}

static void schedule(Call *call, LotsOptions options, int seed_position)
{
    options.seed = (int64_t)arg_number(call, seed_position, "seed", 0, (Range)ANY_NUMBER);
    options.time_limit =
        arg_number(call, seed_position + 1, "time_limit", DEFAULT_TIME_LIMIT, (Range)ABOVE(0));
    const LotsProblem *problem = lots_read_input(call, 0, true).problem;
    if (!problem)
        return;
    LotsPlan plan = lots_schedule(problem, &options);
    for (const LotsRow *row = plan.rows; row < plan.rows + plan.row_count; row++) {
        row_number_from_one(call, row->machine);
        row_period_and_date(call, problem, row->period);
        row_int(call, row->seq);
        row_text(call, problem->products[row->product].name);
        row_bool(call, row->changeover);
        row_number(call, row->setup_time);
        row_number(call, row->quantity);
        row_number(call, row->start_time);
        row_number(call, row->end_time);
        row_number(call, row->setup_cost);
        row_number(call, plan.cost);
        row_number(call, plan.bound);
        row_text(call, plan.optimal ? "optimal" : "feasible");
        row_end(call);
    }
}

DMMS_TABLE_FUNCTION(dmms_baplsp_schedule)
{
    enum { RUNS = LOTS_SHARED_ARGUMENTS, EFFORT, SEED };
    LotsOptions options = {
        .runs = (int)arg_number(call, RUNS, "runs", LOTS_DEFAULT_RUNS, (Range)AT_LEAST(1))};
    options.effort = arg_number(call, EFFORT, "effort", 1, (Range)AT_LEAST(0));
    schedule(call, options, SEED);
}

DMMS_TABLE_FUNCTION(dmms_plsp_schedule)
{
    enum { SEED = LOTS_SHARED_ARGUMENTS, TIME_LIMIT, GAP };
    LotsOptions options = {.runs = LOTS_DEFAULT_RUNS,
                           .effort = 1,
                           .use_solver = true,
                           .gap = arg_number(call, GAP, "gap", DEFAULT_GAP, (Range)BETWEEN(0, 1))};
    schedule(call, options, SEED);
}

DMMS_TABLE_FUNCTION(dmms_plsp_stock)
{
    const Source *source = lots_read_plan_source(arg_source(call, 0, "plan", true));
    LotsInput input = lots_read_input(call, 1, false);
    const LotsProblem *problem = input.problem;
    if (!problem)
        return;
    LotsPlan plan = lots_read_plan(source, &input, NULL);
    const LotsStock *stock = lots_stock(problem, plan.rows, plan.row_count);
    for (int j = 0; j < problem->product_count; j++)
        for (int t = 0; t < problem->period_count; t++, stock++) {
            row_text(call, problem->products[j].name);
            row_period_and_date(call, problem, t);
            row_number(call, problem->products[j].demand[t]);
            row_number(call, stock->produced);
            row_number(call, stock->stock);
            row_number(call, stock->backlog);
            row_number(call, stock->holding_cost);
            row_number(call, stock->backlog_cost);
            row_end(call);
        }
}

DMMS_TABLE_FUNCTION(dmms_plsp_check)
{
    const Source *source = lots_read_plan_source(arg_source(call, 0, "plan", true));
    LotsInput input = lots_read_input(call, 1, true);
    const LotsProblem *problem = input.problem;
    if (!problem)
        return;
    LotsVerdict verdict = {0};
    LotsPlan plan = lots_read_plan(source, &input, &verdict);
    lots_check(problem, plan.rows, plan.row_count, &verdict);
    for (int i = 0; i < verdict.count; i++) {
        const LotsViolation *broken = &verdict.violations[i];
        row_text(call, broken->rule);
        row_number_from_one(call, broken->machine);
        row_period_and_date(call, problem, broken->period);
        row_text(call, broken->product >= 0 ? problem->products[broken->product].name : NULL);
        row_optional_number(call, broken->amount);
        row_text(call, broken->message);
        row_end(call);
    }
}
