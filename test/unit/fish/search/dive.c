/* The dive's plans and the relaxation's bounds, beside exact fronts and greedy plans. */
#include "fish/search/dive.h"
#include "fish/cases.h"
#include "fish/front/answer.h"
#include "fish/front/start.h"
#include "fish/search/relaxation.h"
#include "unit.h"

static const FishLimits NO_HURRY = {600, 0};

static FishTask task_of(FishSearch *search, FishGoal goal)
{
    FishGroup *group = &search->groups[search->group_count - 1];
    return (FishTask){search, group, goal, fish_rivals_new(search->network, group)};
}

TEST(fish_price_of_priority_never_cuts_off_a_plan)
{
    int priced = 0;
    for (int seed = 0; seed < 60; seed++) {
        HostScope *scope = host_scope_begin();
        const FishProblem *problem =
            random_week(with_rules((WeekShape){10, 5, 2, 3, 1, 2, 30, 20, true, true}, seed), seed);
        FishSearch *search = fish_search_new(problem, NO_HURRY, false);
        fish_search_merge(search);
        if (fish_search_open_groups(search) > 0) {
            FishTask task = task_of(search, (FishGoal){.for_priority = true});
            int64_t top = fish_task_best(&task, &task.group->plans).priority;
            task.goal = (FishGoal){.least_priority = top - seed % 3};
            FishRelaxation relaxation = fish_relax(&task, FISH_NO_ANNEALING);
            priced += fish_priority_price(&task, &relaxation) > 1e-6;
            FishTradeOff front = fish_trade_off(problem, 0, NO_HURRY);
            for (const FishScore *best = front.points; best < front.points + front.count; best++) {
                task.goal.least_priority = llround(best->priority / search->network->priority_unit);
                CHECK_THAT(fish_task_best(&task, &task.group->ceiling).volume >=
                               best->volume - 1e-6,
                           "seed %d, priority %g", seed, best->priority);
            }
        }
        host_scope_end(scope);
    }
    CHECK_THAT(priced >= 5, "priority had a price in only %d weeks", priced);
}

TEST(fish_dive_closes_most_of_the_greedy_gap_under_every_rule)
{
    double greedy_gap = 0, gap = 0;
    for (int seed = 0; seed < 8; seed++) {
        HostScope *scope = host_scope_begin();
        WeekShape shape = with_rules((WeekShape){70, 24, 3, 5, 2, 3, 100, 100, true, true}, seed);
        FishSearch *search = fish_search_new(random_week(shape, seed), NO_HURRY, false);
        fish_search_merge(search);
        FishTask task = task_of(search, (FishGoal){0});
        double greedy = fish_task_best(&task, &task.group->plans).volume;
        fish_dive(&task, FISH_NO_ANNEALING);
        FishPoint best = fish_search_best(search, 0);
        fish_checked_plan(search->network, &best);
        greedy_gap += fish_task_best(&task, &task.group->ceiling).volume - greedy;
        gap += fish_task_best(&task, &task.group->ceiling).volume - best.volume;
        host_scope_end(scope);
    }
    CHECK_THAT(gap < greedy_gap / 5, "%g of %g is left", gap, greedy_gap);
}
