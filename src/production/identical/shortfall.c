#include "production/identical/shortfall.h"

#include "common/compare.h"
#include "common/sort.h"
#include "production/check.h"
#include "text/buffer.h"

#define IMPOSSIBLE "demand is proven impossible to meet: "
#define REMEDY "move demand to a later period, add initial stock, or give products a backlog_cost."
#define TIME_HINT "Add machines or capacity, " REMEDY
#define MORE_CHANGEOVERS "production_schedule allows any number of changeovers in a period."
#define SPANNING "production_schedule lets it run on into the next period."

/* The periods up to one, for the products that may not be late. */
typedef struct {
    const Shop *shop;
    int period, working_periods;
    int *by_setup;  /* the products, by rising setup time */
    double *due;    /* by product, in machine time */
    double *usable; /* by product: what one machine can fill */
    double longest_period;
    double capacity; /* of one machine, as given: the shop leaves out what no plan could use */
} Tally;

/* A sentence on the safety stock that must be made by `period`; empty if there is none. */
static const char *blame_safety_stock(const Shop *shop, int period)
{
    const char **names = NEW(const char *, shop->product_count);
    double time = 0;
    int count = 0;
    for (int j = 0; j < shop->product_count; j++) {
        const ShopProduct *product = &shop->products[j];
        double part = product->may_be_late ? 0 : min_double(product->safety, product->due[period]);
        if (part > 0)
            names[count++] = shop->plant->products[j].name;
        time += part;
    }
    return count == 0 ? ""
                      : host_format(" The safety_stock of %s takes %.10g of the time, and is due "
                                    "from the first period on.",
                                    quoted_list(names, count), time);
}

static _Noreturn void fail_short(const Shop *shop, int period, const char *shortage,
                                 const char *detail, const char *hint)
{
    host_fail_detail(ERR_INFEASIBLE, host_format("%s%s", detail, blame_safety_stock(shop, period)),
                     hint, IMPOSSIBLE "%s is short by %s",
                     production_period_name(shop->plant, period - 1), shortage);
}

static const char *machine_time(double time)
{
    return host_format("%.6g of machine time", time);
}

void lots_fail_impossible(const Shop *shop, int period, double time)
{
    fail_short(shop, period, machine_time(time),
               "Earlier periods can be met, but no order of changeovers meets this one too.",
               TIME_HINT " " MORE_CHANGEOVERS);
}

static bool needs_setup(const Tally *tally, int j)
{
    return tally->due[j] > 0 && tally->shop->products[j].initial_machines == 0;
}

static void check_time(const Tally *tally)
{
    const Shop *shop = tally->shop;
    const char **names = NEW(const char *, shop->product_count);
    double work = 0, setups = 0;
    int free_machines = shop->free_machines, count = 0;
    for (int i = shop->product_count - 1; i >= 0; i--) {
        int j = tally->by_setup[i];
        if (needs_setup(tally, j) && free_machines-- <= 0)
            setups += shop->products[j].least_setup.time;
    }
    for (int j = 0; j < shop->product_count; j++) {
        work += tally->due[j];
        if (tally->due[j] > 0)
            names[count++] = shop->plant->products[j].name;
    }
    double offered = shop->machine_count * tally->capacity;
    if (work + setups > offered * (1 + 1e-10))
        fail_short(
            shop, tally->period, machine_time(work + setups - offered),
            host_format("By then %s need%s %.10g to make and at least %.10g for changeovers, "
                        "and the machines have %.10g.",
                        quoted_list(names, count), count == 1 ? "s" : "", work, setups, offered),
            TIME_HINT);
    host_free(names);
}

static void check_changeovers(const Tally *tally)
{
    const Shop *shop = tally->shop;

    int needed = 0, too_long = 0;
    for (int i = shop->product_count - 1; i >= 0; i--) {
        int j = tally->by_setup[i];
        if (!needs_setup(tally, j))
            continue;
        needed++;
        double time = shop->products[j].least_setup.time;
        if (time <= tally->longest_period || ++too_long <= shop->free_machines)
            continue;
        fail_short(shop, tally->period,
                   host_format("%.6g of \"%s\"", tally->due[j] / shop->products[j].unit_time,
                               shop->plant->products[j].name),
                   host_format("A changeover to it takes %.10g, and must fit in one period; "
                               "the longest so far has %.10g.",
                               time, tally->longest_period),
                   "Use longer periods, or check setup_time and initial_setup. " SPANNING);
    }
    int possible = shop->free_machines + shop->machine_count * tally->working_periods;
    if (needed > possible)
        fail_short(
            shop, tally->period,
            host_format("%d changeover%s", needed - possible, needed - possible == 1 ? "" : "s"),
            host_format("By then %d products need a setup, and only %d can get one, as a "
                        "machine changes over at most once in a period.",
                        needed, possible),
            "Use shorter periods, add machines, " REMEDY " " MORE_CHANGEOVERS);
}

static void check_whole_units(const Tally *tally, int j)
{
    const Shop *shop = tally->shop;
    double unit_time = shop->products[j].unit_time;
    double missing = (tally->due[j] - shop->machine_count * tally->usable[j]) / unit_time;
    if (missing > 0.5)
        fail_short(
            shop, tally->period,
            host_format("%.0f of \"%s\"", missing, shop->plant->products[j].name),
            host_format("A whole unit takes %.10g, and must be made within one period.", unit_time),
            "Use longer periods, add machines, " REMEDY " " SPANNING);
}

void lots_refuse_impossible(const Shop *shop)
{
    HostScope *scope = host_scope_begin();
    int count = shop->product_count;
    Tally tally = {shop, .due = NEW(double, count), .usable = NEW(double, count)};
    double *setup_times = NEW(double, count);
    for (int j = 0; j < count; j++)
        setup_times[j] = shop->products[j].least_setup.time;
    tally.by_setup = sort_order(setup_times, count);

    for (int t = 1; t <= shop->period_count; t++) {
        host_poll();
        tally.period = t;
        tally.working_periods += shop->capacity[t] > 0;
        tally.capacity += shop->plant->machines->shifts[t - 1].capacity;
        tally.longest_period = max_double(tally.longest_period, shop->capacity[t]);
        for (int j = 0; j < count; j++) {
            tally.due[j] += shop->products[j].may_be_late ? 0 : shop->products[j].work[t];
            tally.usable[j] += shop->products[j].usable[t];
        }
        check_time(&tally);
        check_changeovers(&tally);
        for (int j = 0; shop->whole_units && j < count; j++)
            check_whole_units(&tally, j);
    }
    host_scope_end(scope);
}

void lots_fail_unmet(const Plant *plant, const Schedule *attempt, bool proven, const char *advice)
{
    Verdict verdict = {0};
    production_check(plant, attempt, &verdict);
    const char *first = verdict.count ? verdict.violations[0].message : "a little is missing";
    if (proven)
        host_fail(ERR_INFEASIBLE, TIME_HINT " " MORE_CHANGEOVERS,
                  IMPOSSIBLE "in the best attempt, %s", first);
    host_fail_detail(
        ERR_NO_PLAN_FOUND, "A plan may exist all the same.",
        host_format("%s Or add machines or capacity, " REMEDY " " MORE_CHANGEOVERS, advice),
        "no plan found: in the best attempt, %s", first);
}
