#include "fish/search/rounds.h"

#include "common/compare.h"
#include "fish/search/clusters.h"
#include "fish/search/dive.h"
#include "fish/search/whole_group.h"

/* The solver is quick on all of a group with up to this many orders, and on a pool. */
#define SMALL_GROUP 30
/* With more arcs, the linear relaxation may take all the time, so it waits for a good plan. */
#define HUGE_ARCS 20000
#define HUGE_DELAY 2
/* The solver gets the likely trips of a larger group in this round, and later all of them. */
#define CORE_STAGE 2
#define WHOLE_STAGE 4
#define MAX_EFFORT 9

static bool work_on_small_group(const FishTask *task, int effort)
{
    if (task->group->count <= SMALL_GROUP)
        fish_anneal(task, effort + 1);
    else if (effort > 0)
        return fish_solve_whole(task, effort, effort - 1);
    return fish_task_proven(task) || fish_solve_whole(task, effort, FISH_NO_ANNEALING);
}

static bool is_huge(const FishNetwork *network, const FishGroup *group)
{
    int arcs = 0;
    for (int i = 0; i < group->count && arcs <= HUGE_ARCS; i++) {
        const FishChoice *choice = &network->choices[group->orders[i]];
        for (int t = choice->first_trip; t < choice->first_trip + choice->trip_count; t++)
            arcs += network->trips[t].arc_count;
    }
    return arcs > HUGE_ARCS;
}

static bool work_on_large_group(const FishTask *task, int effort)
{
    int stage = effort - (is_huge(task->search->network, task->group) ? HUGE_DELAY : 0);
    bool for_tie = task->goal.least_volume > 0;
    if (stage == 0 && !for_tie)
        fish_dive(task, effort);
    else if (stage == CORE_STAGE && !for_tie)
        fish_solve_core(task, stage + 1);
    else if (stage < WHOLE_STAGE)
        fish_anneal(task, max_int(effort, stage + 1));
    else if (fish_solve_whole(task, stage - WHOLE_STAGE, effort))
        return true;
    if (effort > 0)
        fish_solve_parts(task, effort);
    return false;
}

bool fish_improve(FishSearch *search, FishGroup *group, FishGoal goal, int effort)
{
    FishTask task = {search, group, goal};
    if (fish_task_proven(&task) || fish_search_over(search))
        return fish_task_proven(&task);
    effort = min_int(effort, MAX_EFFORT);
    task.rivals = fish_rivals_new(search->network, group);
    bool solved = group->count <= SMALL_GROUP || group->is_pool
                      ? work_on_small_group(&task, effort)
                      : work_on_large_group(&task, effort);
    fish_rivals_free(task.rivals);
    return solved || fish_task_proven(&task);
}
