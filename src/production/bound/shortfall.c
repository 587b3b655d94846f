/* Proofs by counting that there is no plan: for one product, and for the store. */
#include "production/bound/shortfall.h"

#include "common/compare.h"
#include "production/bound/cause.h"
#include "production/bound/pools.h"
#include "text/buffer.h"

static _Noreturn void fail_product(const Survey *survey, int j, int t, double made, Cause cause,
                                   const char *why)
{
    const Layers *layers = &survey->layers[j];
    double missing = layers->needed[t] - made;
    bool only_safety = holds_safety_stock(layers) && missing <= layers->product->safety_stock;
    host_fail_detail(ERR_INFEASIBLE, why, cause_hint(only_safety ? CAUSE_SAFETY_STOCK : cause),
                     IMPOSSIBLE "\"%s\" is at least %.6g short%s in %s", layers->product->name,
                     missing, only_safety ? " of its safety_stock" : "",
                     production_period_name(survey->plant, t));
}

/* A machine that makes nothing but one product, as soon as it can. */
typedef struct {
    bool running;
    double spare; /* time that counts towards the next units; negative during the changeover */
} Runner;

static double run_period(const Plant *plant, const Lane *lane, Runner *runner, int t, bool min_lots)
{
    const Machine *machine = &plant->machines[lane->machine];
    const Routing *routing = lane->routing;
    double hours = shift_hours(&machine->shifts[t]), noise = COUNT_ROUNDING * hours;
    if (!runner->running) {
        double setup = lane->may_start ? 0 : lane->way_in.time;
        bool exempt = !min_lots || machine->initial_setup == routing->product;
        if (!plant->span &&
            setup + (exempt ? 0 : routing->min_lot * routing->unit_time) > hours + noise)
            return 0;
        *runner = (Runner){true, -setup};
    }
    runner->spare += hours;
    double made = max_double(runner->spare, 0) / routing->unit_time;
    made = plant->whole_units ? floor(made + noise / routing->unit_time) : made;
    runner->spare = plant->span ? runner->spare - made * routing->unit_time : 0;
    return made;
}

/* The first period in which all its machines together fall short, or -1; and what they have made.
 */
static int run_alone(const Survey *survey, int j, bool min_lots, bool shelf_life, double *made)
{
    const Layers *layers = &survey->layers[j];
    int first = survey->first_lane[j], count = survey->first_lane[j + 1] - first, short_in = -1;
    Runner *runners = NEW(Runner, count);
    *made = 0;
    for (int t = 0; t < layers->period_count && short_in < 0; t++) {
        host_poll();
        double more = *made;
        for (int i = 0; i < count; i++)
            more += run_period(survey->plant, &survey->lanes[first + i], &runners[i], t, min_lots);
        /* A whole unit that is held back for freshness can be finished later, in no time. */
        if (shelf_life && survey->plant->span && survey->plant->whole_units)
            more += count;
        *made = shelf_life ? max_double(*made, min_double(more, layers->freshest[t])) : more;
        short_in = exceeds(layers->needed[t] - 2 * layers->noise, *made) ? t : -1;
    }
    host_free(runners);
    return short_in;
}

static void check_product(const Survey *survey, int j)
{
    const Layers *layers = &survey->layers[j];
    double made = 0;
    int t = run_alone(survey, j, false, false, &made);
    if (t >= 0 && survey->first_lane[j] == survey->first_lane[j + 1])
        fail_product(survey, j, t, 0, CAUSE_HOURS, "No machine has a routing for it.");
    const char *makers = machines_name(survey->plant, makers_of(survey, j));
    if (t >= 0)
        fail_product(
            survey, j, t, made, CAUSE_HOURS,
            host_format(
                "By then %.6g must be made, and %s can make %.6g at most, with no other work.",
                layers->needed[t], makers, made));
    if ((t = run_alone(survey, j, true, false, &made)) >= 0)
        fail_product(survey, j, t, made, CAUSE_SPAN,
                     host_format("Without span, a changeover and its min_lot must fit in one "
                                 "period, and %s cannot begin such a lot in time.",
                                 makers));
    if (layers->product->shelf_life != UNLIMITED &&
        (t = run_alone(survey, j, true, true, &made)) >= 0)
        fail_product(survey, j, t, made, CAUSE_SHELF_LIFE,
                     host_format("By then %.6g must be made. With a shelf_life of %d, %s can make "
                                 "only %.6g that would be used in time.",
                                 layers->needed[t], layers->product->shelf_life, makers, made));
}

static void check_store(const Survey *survey)
{
    const Plant *plant = survey->plant;
    const char **names = NEW(const char *, plant->product_count);
    double *firm = NEW(double, (size_t)plant->product_count * plant->period_count);
    for (int i = 0; i < plant->firm_count; i++)
        firm[(size_t)plant->firm[i].product * plant->period_count + plant->firm[i].period] +=
            plant->firm[i].quantity;
    double *made = NEW(double, plant->product_count);
    for (int t = 0; t < plant->period_count; t++) {
        host_poll();
        double taken = 0, without_firm = 0;
        int count = 0;
        bool safety = false;
        for (int j = 0; j < plant->product_count; j++) {
            const Layers *layers = &survey->layers[j];
            made[j] += firm[(size_t)j * plant->period_count + t];
            double net = layers->unplanned[t] - 2 * layers->noise, space = layers->product->space;
            double held = max_double(net + max_double(made[j], layers->needed[t]), 0) * space;
            without_firm += max_double(net + layers->needed[t], 0) * space;
            taken += held;
            safety |= held > 0 && holds_safety_stock(layers);
            if (held > 0)
                names[count++] = layers->product->name;
        }
        bool by_firm = !exceeds(without_firm, plant->room[t]);
        if (exceeds(taken, plant->room[t]))
            host_fail_detail(ERR_INFEASIBLE,
                             host_format("With %s, %s must take up %.6g, and storage is %.6g.",
                                         by_firm  ? "the firm work"
                                         : safety ? "safety_stock"
                                                  : "the receipts",
                                         quoted_list(names, count), taken, plant->room[t]),
                             cause_hint(by_firm  ? CAUSE_FIRM
                                        : safety ? CAUSE_SAFETY_STOCK
                                                 : CAUSE_STORE),
                             IMPOSSIBLE "the store is short by %.6g in %s", taken - plant->room[t],
                             production_period_name(plant, t));
    }
}

void production_refuse_impossible(const Plant *plant)
{
    HostScope *scope = host_scope_begin();
    Survey survey = production_survey(plant);
    for (int j = 0; j < plant->product_count; j++)
        if (is_needed(&survey.layers[j], plant->period_count - 1))
            check_product(&survey, j);
    if (plant->room)
        check_store(&survey);
    production_check_pools(&survey);
    host_scope_end(scope);
}
