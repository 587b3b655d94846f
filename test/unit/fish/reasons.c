/* Each reason for an unserved order, against what brute force and the checker say. */
#include "fish/reasons.h"

#include "common/random.h"
#include "fish/cases.h"
#include "fish/check.h"
#include "unit.h"

/* The first five are the rules that one box must pass, in turn. */
enum { KIND, CERTIFICATE, HEALTH, PLANT, TIME, AMOUNT, CONTRADICTION, RIVALS, LEFT_OUT, REASONS };
static const char *const PHRASES[REASONS] = {"no such fish",
                                             "none with that certificate",
                                             "none with that health status",
                                             "none at that plant",
                                             "none in time",
                                             "too little even alone",
                                             "contradictory order",
                                             "went to other orders",
                                             "left out"};

typedef struct {
    const FishProblem *problem;
    BruteForce truth;
    FishPlan plan;
} Week;

static FishPlan with_serving(FishPlan plan, const Serving *serving)
{
    memcpy(plan.deliveries + plan.count, serving->deliveries,
           serving->count * sizeof *plan.deliveries);
    return (FishPlan){plan.deliveries, plan.count + serving->count};
}

/* Any valid plan, as a planner might make it, and not only the best. */
static void draw_plan(Week *week, int seed)
{
    Random random = random_from_seed(seed);
    week->plan = (FishPlan){NEW(FishDelivery, TINY_LOTS * (week->problem->order_count + 1))};
    for (int order = 0; order < week->problem->order_count; order++) {
        int count = week->truth.serving_counts[order];
        if (count == 0 || random_below(&random, 4) == 0)
            continue;
        FishPlan more =
            with_serving(week->plan, &week->truth.servings[order][random_below(&random, count)]);
        if (is_possible(week->problem, more.deliveries, more.count))
            week->plan = more;
    }
}

static bool can_be_added(const Week *week, const FishProblem *problem, int order)
{
    for (int i = 0; i < week->truth.serving_counts[order]; i++) {
        FishPlan more = with_serving(week->plan, &week->truth.servings[order][i]);
        if (is_possible(problem, more.deliveries, more.count))
            return true;
    }
    return false;
}

/* How many of the first five rules one box passes on its way to the order. */
static int rules_passed(const FishProblem *problem, FishDelivery box)
{
    static const char *const BROKEN[][2] = {
        {"not ordered", "too many"}, {"certificate", ""}, {"disease", ""}, {"route", ""},
        {"day", "shortage"},         {"capacity", ""}};
    FishVerdict verdict = fish_check(problem, &(FishPlan){&box, 1});
    for (int rule = 0; rule < LENGTH_OF(BROKEN); rule++)
        for (int i = 0; i < verdict.count; i++)
            if (strcmp(verdict.violations[i].rule, BROKEN[rule][0]) == 0 ||
                strcmp(verdict.violations[i].rule, BROKEN[rule][1]) == 0)
                return rule < TIME ? rule : TIME;
    return AMOUNT;
}

/* The rule that stops the box which gets furthest. */
static int stopping_rule(const FishProblem *problem, int order)
{
    int furthest = KIND;
    for (const FishArrival *arrival = problem->arrivals;
         arrival < problem->arrivals + problem->arrival_count; arrival++)
        for (FishRoute route = 0; route < FISH_ROUTES; route++)
            for (int day = 1; day <= problem->dc_days; day++) {
                int passed =
                    rules_passed(problem, (FishDelivery){order, arrival->lot, day, route, 1});
                if (arrival->at_dc && passed > PLANT && route == FISH_INTERNAL)
                    passed = PLANT;
                furthest = passed > furthest ? passed : furthest;
            }
    return furthest;
}

static FishProblem with_endless_room(const FishProblem *problem)
{
    FishProblem roomy = *problem;
    roomy.plants = COPY(problem->plants, problem->plant_count);
    for (int i = 0; i < problem->plant_count; i++)
        roomy.plants[i].capacity = FISH_UNLIMITED;
    return roomy;
}

static bool is_true(const Week *week, int order, int reason, const char *detail)
{
    const FishProblem *problem = week->problem;
    const FishOrder *terms = &problem->orders[order];
    FishProblem roomy = with_endless_room(problem);
    if ((reason >= RIVALS) != (week->truth.serving_counts[order] > 0) ||
        (reason == LEFT_OUT) != can_be_added(week, problem, order))
        return false;
    if (strstr(detail, "take the room") != NULL)
        return can_be_added(week, &roomy, order);
    /* With several demands or minimums, the reason may be about one of them. */
    bool one_need = terms->demand_count == 1;
    for (int line = terms->first_line; line < terms->first_line + terms->line_count; line++)
        one_need &= terms->line_count == 1 || problem->lines[line].least == 0;
    return reason > AMOUNT || !one_need || reason == stopping_rule(problem, order);
}

static void check_week(const FishProblem *problem, int seed, int *seen)
{
    Week week = {problem, list_all_servings(problem)};
    draw_plan(&week, seed);
    const FishOutcome *outcomes = fish_outcomes(problem, &week.plan);
    for (int order = 0; order < problem->order_count; order++) {
        FishReason why = outcomes[order].why_not;
        CHECK((why.reason == NULL) == (outcomes[order].boxes > 0));
        if (why.reason == NULL)
            continue;
        int reason = 0;
        while (reason < REASONS && strcmp(why.reason, PHRASES[reason]) != 0)
            reason++;
        CHECK_THAT(reason < REASONS && is_true(&week, order, reason, why.detail),
                   "seed %d, order %d: %s: %s", seed, order, why.reason, why.detail);
        seen[reason]++;
    }
}

TEST(fish_reasons_are_true)
{
    const WeekShape shapes[] = {{6, 3, 2, 3, 2, 2, 3, 3, .storage = true, .several_rows = true},
                                {8, 2, 1, 5, 1, 1, 4, 6, .storage = true},
                                {8, 3, 1, 4, 2, 1, 3, 5, .storage = true}};
    int seen[REASONS] = {0};
    for (int seed = 0; seed < 1200; seed++) {
        HostScope *scope = host_scope_begin();
        check_week(random_week(shapes[seed % LENGTH_OF(shapes)], seed), seed, seen);
        host_scope_end(scope);
    }
    for (int reason = 0; reason < REASONS; reason++)
        CHECK_THAT(seen[reason] > 0, "no order has \"%s\"", PHRASES[reason]);
}
