#include "fish/search/rounds.h"

#include "common/compare.h"
#include "fish/search/anneal.h"
#include "fish/search/clusters.h"
#include "fish/search/whole_group.h"

/* The solver is quick on all of a group with up to this many orders, and on a pool. */
#define SMALL_GROUP 30
/* Above this many orders, even the linear relaxation waits until the plan is good. */
#define LARGE_GROUP 600
#define LARGE_GROUP_DELAY 2
/* The solver gets more of a larger group's trips in these rounds, and at last all of them. */
#define CORE_STAGE 1
#define WIDER_CORE_STAGE 3
#define WHOLE_STAGE 4
/* This effort takes about as long as the solver does on the core. */
#define CORE_ANNEALING 2
#define MAX_EFFORT 9

static bool work_on_small_group(const FishTask *task, int effort)
{
    if (task->group->count <= SMALL_GROUP)
        fish_anneal(task, effort + 1);
    else if (effort > 0)
        return fish_solve_whole(task, effort, effort - 1);
    return fish_task_proven(task) || fish_solve_whole(task, effort, FISH_NO_ANNEALING);
}

static bool work_on_large_group(const FishTask *task, int effort)
{
    int stage = effort - (task->group->count > LARGE_GROUP ? LARGE_GROUP_DELAY : 0);
    if (stage == 0 && task->goal.least_volume == 0)
        fish_solve_relaxation(task, effort);
    else if ((stage == CORE_STAGE || stage == WIDER_CORE_STAGE) && task->goal.least_volume == 0)
        fish_solve_core(task, stage == WIDER_CORE_STAGE, max_int(effort, CORE_ANNEALING));
    else if (stage < WHOLE_STAGE)
        fish_anneal(task, effort);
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
