/* The checker and the stock, on a plan worked out on paper and on one fault of each kind. */
#include "production/identical/check.h"
#include "production/identical/stock.h"
#include "unit.h"

enum { A, B };
#define ROWS 4

typedef struct {
    LotsProblem *problem;
    LotsRow rows[ROWS];
} Case;

/* One machine has 10 hours in each of three periods. It goes from A to B and back. */
static Case valid_case(void)
{
    LotsProblem *problem = lots_problem_new(2, 3, 1);
    for (int t = 0; t < 3; t++)
        problem->capacity[t] = 10;
    problem->products[A] = (LotsProduct){"A", 1, 1, INFINITY, 2, 1, {30, 2}, NEW(double, 3)};
    problem->products[B] = (LotsProduct){"B", 2, 3, INFINITY, 0, 0, {50, 4}, NEW(double, 3)};
    problem->products[A].demand[0] = 6;
    problem->products[A].demand[2] = 8;
    problem->products[B].demand[2] = 2;
    return (Case){problem,
                  {{0, 0, 1, A, .quantity = 5},
                   {0, 1, 1, A, .quantity = 1},
                   {0, 1, 2, B, true, .quantity = 2},
                   {0, 2, 1, A, true, .quantity = 7}}};
}

static LotsVerdict verdict_on(const Case *edited)
{
    LotsVerdict verdict = {0};
    lots_check(edited->problem, edited->rows, ROWS, &verdict);
    return verdict;
}

static void check_only_fault(const Case *edited, const char *rule, int period, double amount)
{
    LotsVerdict verdict = verdict_on(edited);
    CHECK_THAT(verdict.count == 1, "%s: %d faults", rule, verdict.count);
    const LotsViolation *fault = verdict.violations;
    CHECK_TEXT(fault->rule, rule);
    CHECK(fault->period == period);
    CHECK(isnan(amount) ? isnan(fault->amount) : fabs(fault->amount - amount) < 1e-9);
}

TEST(lots_checker_prices_a_valid_plan)
{
    Case plan = valid_case();
    double stock = (1 + 2 + 1) + 3 * (0 + 2 + 0);
    CHECK(verdict_on(&plan).count == 0);
    CHECK_NEAR(verdict_on(&plan).cost, 50 + 30 + stock, 0);
    lots_problem_add_changeovers(plan.problem);
    plan.problem->changeovers[B * 2 + A].cost = 7;
    CHECK_NEAR(verdict_on(&plan).cost, 50 + 7 + stock, 0);
}

TEST(lots_checker_finds_faults_of_machines)
{
    Case plan = valid_case();
    plan.rows[1].quantity = 2.5;
    check_only_fault(&plan, "capacity", 1, 0.5);

    plan = valid_case();
    lots_problem_add_changeovers(plan.problem);
    plan.problem->changeovers[B * 2 + A].time = 5;
    check_only_fault(&plan, "capacity", 2, 2);

    plan = valid_case();
    plan.problem->capacity[0] = 0;
    check_only_fault(&plan, "day_off", 0, 5);

    plan = valid_case();
    plan.rows[2].changeover = false;
    check_only_fault(&plan, "changeover", 1, NAN);

    plan = valid_case();
    plan.problem->initial_setup[0] = LOTS_NOT_SET_UP;
    check_only_fault(&plan, "changeover", 0, NAN);

    plan = valid_case();
    plan.problem->capacity[1] = 20;
    plan.rows[3].period = 1;
    check_only_fault(&plan, "one_changeover", 1, 1);
}

TEST(lots_checker_finds_faults_of_quantities)
{
    Case plan = valid_case();
    plan.rows[2].quantity = 1.75;
    check_only_fault(&plan, "demand", 2, 0.25);

    plan = valid_case();
    plan.rows[3].quantity = 6.5;
    check_only_fault(&plan, "safety_stock", 2, 0.5);

    plan = valid_case();
    plan.problem->whole_units = true;
    plan.rows[0].quantity = 5.25;
    check_only_fault(&plan, "whole_units", 0, 0.25);

    plan = valid_case();
    plan.rows[0].quantity = 8;
    plan.rows[1].quantity = -1;
    check_only_fault(&plan, "quantity", 1, 1);
}

TEST(lots_backlog_is_charged_below_the_safety_stock)
{
    Case plan = valid_case();
    plan.problem->products[A].backlog_cost = 10;
    plan.rows[3].quantity = 3;
    const LotsStock *last = &lots_stock(plan.problem, plan.rows, ROWS)[A * 3 + 2];
    CHECK(last->produced == 3 && last->stock == 0 && last->backlog == 3);
    CHECK(last->holding_cost == 0 && last->backlog_cost == 10 * (3 + 1));
    LotsVerdict verdict = verdict_on(&plan);
    CHECK(verdict.count == 0 && verdict.left_open == 3);
}
