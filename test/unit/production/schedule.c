#include "production/schedule.h"
#include "production/cases.h"
#include "unit.h"

static ScheduleOptions quick_options(void)
{
    return (ScheduleOptions){
        .effort = 0.05, .time_limit = 600, .deadline = host_now() + 600, .change_cost = NAN};
}

/* Firm work reaches the schedule as rows of a previous plan. */
static Schedule firm_rows(Plant *plant)
{
    Schedule previous = {NEW(ScheduleRow, plant->firm_count), plant->firm_count};
    for (int i = 0; i < plant->firm_count; i++) {
        const FirmWork *firm = &plant->firm[i];
        previous.rows[i] = (ScheduleRow){firm->machine,
                                         firm->period,
                                         firm->product,
                                         .firm = true,
                                         .quantity = firm->quantity,
                                         .changeover_unsaid = true,
                                         .times_unsaid = true};
    }
    return previous;
}

typedef struct {
    Plant *plant;
    ScheduleOptions options;
    double cost;
    bool optimal;
} Trial;

static void schedule_trial(void *argument)
{
    Trial *trial = argument;
    Schedule plan = production_schedule(trial->plant, &trial->options);
    trial->cost = plan.cost;
    trial->optimal = plan.optimal;
}

TEST(production_schedule_matches_brute_force)
{
    int planned = 0, refused = 0;
    for (int seed = 0; seed < 60; seed++) {
        Trial trial = {production_tiny_case(seed, production_some_rules(seed) & ~RULE_OPEN_LOT),
                       quick_options()};
        PlantTruth truth = production_brute_force(trial.plant);
        Schedule previous = firm_rows(trial.plant);
        trial.plant->firm_count = 0;
        trial.options.previous = &previous;
        trial.options.change_cost = 0;
        StandaloneCall call = {0};
        if (!standalone_call(&call, schedule_trial, &trial)) {
            CHECK_THAT(!isfinite(truth.cost) && call.kind == ERR_INFEASIBLE, "seed %d: %s", seed,
                       call.message);
            refused++;
            continue;
        }
        planned++;
        CHECK_THAT(trial.optimal && trial.cost <= truth.cost + 1e-5 &&
                       (!truth.exact || trial.cost >= truth.cost - 1e-5),
                   "seed %d: %g, not %g", seed, trial.cost, truth.cost);
    }
    CHECK(planned > 30 && refused > 0);
}

static bool same_row(const ScheduleRow *a, const ScheduleRow *b)
{
    return a->machine == b->machine && a->period == b->period && a->product == b->product &&
           a->changeover == b->changeover && a->quantity == b->quantity &&
           fabs(a->end_time - b->end_time) < 1e-6;
}

static int rows_before(const Schedule *plan, int period, ScheduleRow *rows)
{
    int count = 0;
    for (int i = 0; i < plan->row_count; i++)
        if (plan->rows[i].period < period)
            rows[count++] = plan->rows[i];
    return count;
}

TEST(production_schedule_keeps_frozen_periods_and_its_own_plan)
{
    const unsigned may_be_impossible =
        RULE_NEVER_LATE | RULE_HARD_SAFETY | RULE_FIRM | RULE_OPEN_LOT;
    for (int seed = 0; seed < 30; seed++) {
        Plant *plant = production_tiny_case(seed, production_some_rules(seed) & ~may_be_impossible);
        ScheduleOptions options = quick_options();
        Schedule first = production_schedule(plant, &options);
        options.previous = &first;
        options.frozen = seed % plant->period_count;
        options.seed = 1;
        Schedule second = production_schedule(plant, &options);
        CHECK_THAT(fabs(second.cost - first.cost) < 1e-5, "seed %d: %g after %g", seed, second.cost,
                   first.cost);
        ScheduleRow *old = NEW(ScheduleRow, first.row_count),
                    *new = NEW(ScheduleRow, second.row_count);
        int count = rows_before(&first, options.frozen, old);
        CHECK_THAT(rows_before(&second, options.frozen, new) == count, "seed %d", seed);
        for (int i = 0; i < count; i++)
            CHECK_THAT(same_row(&old[i], &new[i]) && new[i].firm, "seed %d, row %d", seed, i);
    }
}

TEST(production_schedule_survives_faults)
{
    Trial trial = {production_tiny_case(3, RULE_SPAN | RULE_SEQUENCE | RULE_STORE),
                   quick_options()};
    trial.options.effort = 0.002;
    CHECK_SURVIVES_FAULTS(schedule_trial, &trial);
}
