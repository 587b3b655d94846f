/* Ties against brute force: no plan that serves the same orders from the same places is better. */
#include "common/compare.h"
#include "fish/brute_force.h"
#include "fish/front/solve.h"
#include "unit.h"

#define ORDERS 4

typedef struct {
    int64_t boxes[ORDERS];
    int places[ORDERS]; /* 0 for an order that is not served */
    double unfairness, unevenness, expiry;
} Outline;

typedef struct {
    const FishProblem *problem;
    Outline ours;
    double volume;
    int seed, worse_shares, worse_fish;
} Contest;

static Outline outline_of(const FishProblem *problem, const FishPlan *plan)
{
    Outline outline = {0};
    for (const FishDelivery *row = plan->deliveries; row < plan->deliveries + plan->count; row++) {
        outline.boxes[row->order] += row->boxes;
        outline.places[row->order] = 2 + fish_departure_of(problem, row).plant;
        outline.unfairness -= (double)row->boxes * problem->orders[row->order].priority;
        outline.expiry += (double)row->boxes * problem->lots[row->lot].expires;
    }
    for (int order = 0; order < ORDERS; order++)
        outline.unevenness += pow((double)outline.boxes[order], 2) /
                              (double)fish_ordered_boxes(problem, &problem->orders[order]);
    return outline;
}

static void challenge(void *context, const FishPlan *plan, Worth worth)
{
    Contest *contest = context;
    Outline theirs = outline_of(contest->problem, plan), *ours = &contest->ours;
    if (fabs(worth.volume - contest->volume) > 1e-9 ||
        memcmp(theirs.places, ours->places, sizeof ours->places) != 0)
        return;
    double fairer = ours->unfairness != theirs.unfairness ? ours->unfairness - theirs.unfairness
                                                          : ours->unevenness - theirs.unevenness;
    CHECK_THAT(fairer < 1e-9, "seed %d: another plan shares better", contest->seed);
    contest->worse_shares += fairer < -1e-9;
    if (memcmp(theirs.boxes, ours->boxes, sizeof ours->boxes) != 0)
        return;
    CHECK_THAT(theirs.expiry >= ours->expiry,
               "seed %d: another plan sends fish that expires sooner", contest->seed);
    contest->worse_fish += theirs.expiry > ours->expiry;
}

static void keep_our_places(const FishProblem *problem, BruteForce *truth, const Outline *ours)
{
    for (int order = 0; order < ORDERS; order++) {
        Serving *servings = truth->servings[order];
        int kept = 0;
        for (int i = 0; i < truth->serving_counts[order]; i++)
            if (2 + fish_departure_of(problem, servings[i].deliveries).plant == ours->places[order])
                servings[kept++] = servings[i];
        truth->serving_counts[order] = kept;
    }
}

TEST(fish_ties_match_brute_force)
{
    int shared = 0, rotated = 0;
    for (int seed = 0; seed < 1500; seed++) {
        HostScope *scope = host_scope_begin();
        FishProblem *problem = random_week(
            (WeekShape){ORDERS, 3, 2, 1, 1, 2, 4, 2 + seed % 3, .several_rows = seed % 2}, seed);
        /* One demand each, and weights at which equal volumes have equal boxes. */
        bool plain = problem->demand_count == ORDERS;
        problem->direct_weight = 1;
        problem->dc_weight = 0.99;
        for (int lot = 0; lot < problem->lot_count; lot++)
            problem->lots[lot].expires = 10 + (lot + seed) % 3;
        for (int order = 0; order < ORDERS; order++) {
            problem->orders[order].priority = 1 + (problem->orders[order].priority > 1.5);
            problem->demands[problem->orders[order].first_demand].least = 1;
        }
        if (plain) {
            FishAllocation allocation = fish_allocate(problem, 0, (FishLimits){.time_limit = 600});
            Contest contest = {problem, outline_of(problem, &allocation.plan),
                               allocation.score.volume, seed};
            BruteForce truth = list_all_servings(problem);
            keep_our_places(problem, &truth, &contest.ours);
            visit_plans(problem, &truth, challenge, &contest);
            shared += contest.worse_shares > 0;
            rotated += contest.worse_fish > 0;
        }
        host_scope_end(scope);
    }
    CHECK_THAT(shared > 10 && rotated > 10, "only %d and %d weeks had a tie", shared, rotated);
}

/* Orders of 1, 2, … hundred boxes, and fish for half of them all. */
TEST(fish_many_equals_get_even_fills)
{
    FishProblem *problem = random_week((WeekShape){1500, 1, 1, 1, 1, 1, 9, 9, .pool = true}, 0);
    problem->arrivals[0] = (FishArrival){.day = 1};
    for (int order = 0; order < problem->order_count; order++) {
        problem->orders[order].priority = 1;
        problem->orders[order].direct_days.listed = true;
        problem->lines[order] =
            (FishLine){problem->lots[0].kind, order, 0, 100 * (1 + order % 7), 1};
        problem->demands[order] = (FishDemand){order, 1, 1, problem->lines[order].most};
        problem->arrivals[0].boxes += problem->lines[order].most / 2;
    }
    FishPlan plan = fish_allocate(problem, 0, (FishLimits){.time_limit = 600}).plan;
    CHECK(plan.count == problem->order_count);
    for (int i = 0; i < plan.count; i++)
        CHECK_THAT(2 * plan.deliveries[i].boxes == problem->lines[i].most, "order %d gets %d", i,
                   (int)plan.deliveries[i].boxes);
}
