#include "production/identical/check.h"

#include "production/identical/stock.h"

/* What a machine's time may be off by, as a share of the period. */
#define ROUNDING 1e-7

/* A machine, as the checker follows its rows. */
typedef struct {
    const LotsProblem *problem;
    LotsVerdict *verdict;
    int set_up_for;
    double busy, rounding; /* in the current period */
    int changeovers;
} Machine;

void lots_verdict_add(LotsVerdict *verdict, LotsViolation violation)
{
    RESERVE(verdict->violations, verdict->room, verdict->count + 1);
    verdict->violations[verdict->count++] = violation;
}

static void report(Machine *machine, const LotsRow *row, int product, const char *rule,
                   double amount, const char *what)
{
    const char *message = host_format("machine %d %s in %s", row->machine + 1, what,
                                      lots_period_name(machine->problem, row->period));
    lots_verdict_add(machine->verdict,
                     (LotsViolation){rule, message, row->machine, row->period, product, amount});
}

static void check_changeover(Machine *machine, const LotsRow *row)
{
    const LotsProblem *problem = machine->problem;
    const LotsProduct *product = &problem->products[row->product];
    int from = machine->set_up_for;
    bool changes = from == LOTS_ANY_SETUP ? row->changeover : from != row->product;
    machine->set_up_for = row->product;
    if (!row->changeover_unsaid && row->changeover != changes)
        report(machine, row, row->product, "changeover", NAN,
               host_format(changes ? "runs \"%s\" without a changeover to it"
                                   : "is already set up for \"%s\", yet changes over to it",
                           product->name));
    if (!changes)
        return;
    LotsSetup setup = problem->changeovers && from >= 0
                          ? problem->changeovers[from * problem->product_count + row->product]
                          : product->setup;
    machine->changeovers++;
    machine->busy += setup.time;
    machine->verdict->cost += setup.cost;
}

static void check_row(Machine *machine, const LotsRow *row)
{
    const LotsProduct *product = &machine->problem->products[row->product];
    if (row->quantity < 0)
        report(machine, row, row->product, "quantity", -row->quantity,
               host_format("makes a negative quantity of \"%s\"", product->name));
    if (machine->problem->whole_units && row->quantity != round(row->quantity))
        report(machine, row, row->product, "whole_units", row->quantity - floor(row->quantity),
               host_format("makes %.10g of \"%s\", which is not a whole number,", row->quantity,
                           product->name));
    check_changeover(machine, row);
    machine->busy += row->quantity * product->unit_time;
    machine->rounding += row->rounding * product->unit_time;
}

/* `row` is the last of its machine's period. */
static void check_period(Machine *machine, const LotsRow *row)
{
    double capacity = machine->problem->capacity[row->period], busy = machine->busy;
    if (capacity == 0 && (busy > 0 || machine->changeovers > 0))
        report(machine, row, -1, "day_off", busy, "works on a day off,");
    else if (busy > capacity * (1 + ROUNDING) + machine->rounding)
        report(machine, row, -1, "capacity", busy - capacity,
               host_format("needs %.10g of time, and has %.10g,", busy, capacity));
    if (machine->changeovers > 1)
        report(machine, row, -1, "one_changeover", machine->changeovers - 1,
               host_format("changes over %d times", machine->changeovers));
    machine->busy = machine->rounding = machine->changeovers = 0;
}

static void check_stock(const LotsProblem *problem, int j, int t, const LotsStock *stock,
                        LotsVerdict *verdict)
{
    const LotsProduct *product = &problem->products[j];
    verdict->cost += stock->holding_cost + stock->backlog_cost;
    if (isfinite(product->backlog_cost)) {
        verdict->left_open += t == problem->period_count - 1 ? stock->backlog : 0;
    } else if (stock->below_safety > 0) {
        bool late = stock->backlog > 0;
        double amount = late ? stock->backlog : stock->below_safety;
        const char *message =
            host_format("\"%s\" is %.10g short of its %s in %s", product->name, amount,
                        late ? "demand" : "safety stock", lots_period_name(problem, t));
        lots_verdict_add(
            verdict, (LotsViolation){late ? "demand" : "safety_stock", message, -1, t, j, amount});
    }
}

void lots_check(const LotsProblem *problem, const LotsRow *rows, int row_count,
                LotsVerdict *verdict)
{
    Machine machine = {problem, verdict};
    for (const LotsRow *row = rows, *end = rows + row_count; row < end; row++) {
        host_poll();
        if (row == rows || row[-1].machine != row->machine)
            machine.set_up_for = problem->initial_setup[row->machine];
        check_row(&machine, row);
        if (row + 1 == end || row[1].machine != row->machine || row[1].period != row->period)
            check_period(&machine, row);
    }
    LotsStock *stocks = lots_stock(problem, rows, row_count);
    for (int t = 0; t < problem->period_count; t++)
        for (int j = 0; j < problem->product_count; j++) {
            host_poll();
            check_stock(problem, j, t, &stocks[j * problem->period_count + t], verdict);
        }
    host_free(stocks);
}
