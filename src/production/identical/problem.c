#include "production/identical/problem.h"

#include "text/parse.h"

LotsProblem *lots_problem_new(int product_count, int period_count, int machine_count)
{
    host_check_limit(product_count, LOTS_MAX_PRODUCTS, "products");
    host_check_limit(period_count, LOTS_MAX_PERIODS, "periods");
    host_check_limit(machine_count, LOTS_MAX_MACHINES, "machines");
    host_check_limit((double)product_count * period_count, LOTS_MAX_PRODUCT_PERIODS,
                     "product-periods");
    host_check_limit((double)machine_count * period_count, LOTS_MAX_MACHINE_PERIODS,
                     "machine-periods");

    LotsProblem *problem = NEW(LotsProblem, 1);
    *problem = (LotsProblem){
        .product_count = product_count,
        .period_count = period_count,
        .machine_count = machine_count,
        .products = NEW(LotsProduct, product_count),
        .capacity = NEW(double, period_count),
        .initial_setup = NEW(int, machine_count),
    };
    for (int j = 0; j < product_count; j++)
        problem->products[j] = (LotsProduct){.name = host_format("%d", j + 1),
                                             .unit_time = 1,
                                             .backlog_cost = INFINITY,
                                             .demand = NEW(double, period_count)};
    for (int m = 0; m < machine_count; m++)
        problem->initial_setup[m] = LOTS_ANY_SETUP;
    return problem;
}

void lots_problem_add_changeovers(LotsProblem *problem)
{
    int count = problem->product_count;
    host_check_limit(count, LOTS_MAX_CHANGEOVER_PRODUCTS, "products with a changeover matrix");
    problem->changeovers = host_alloc_unzeroed((size_t)count * count, sizeof(LotsSetup));
    for (int from = 0; from < count; from++) {
        host_poll();
        for (int to = 0; to < count; to++)
            problem->changeovers[from * count + to] = problem->products[to].setup;
    }
}

const char *lots_period_name(const LotsProblem *problem, int period)
{
    if (!problem->dates)
        return host_format("period %d", period + 1);
    return host_format("period %d (%s)", period + 1, date_text(problem->dates[period]));
}
