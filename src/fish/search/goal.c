#include "fish/search/goal.h"

#include "common/compare.h"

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

FishBest fish_task_best(const FishTask *task, const FishFront *front)
{
    const FishFront *others = &task->search->others;
    int pair[2] = {0};
    if (task->goal.for_priority
            ? !fish_front_keenest_pair(front, others, task->goal.least_volume, pair)
            : !fish_front_best_pair(front, others, task->goal.least_priority, pair))
        return (FishBest){.priority = -1, .volume = -INFINITY};
    const FishPoint *own = &front->points[pair[0]], *other = &others->points[pair[1]];
    return (FishBest){own, pair[1], own->priority + other->priority, own->volume + other->volume};
}

bool fish_task_proven(const FishTask *task)
{
    FishBest plan = fish_task_best(task, &task->group->plans),
             bound = fish_task_best(task, &task->group->ceiling);
    if (task->goal.for_priority)
        return bound.priority < plan.priority + task->search->network->priority_step;
    return fish_search_proves(task->search, plan.volume, bound.volume);
}

double fish_task_cost(const FishTask *task, const FishModel *model)
{
    FishBest best = fish_task_best(task, &task->group->plans);
    return best.own == NULL ? INFINITY
                            : model->offset - model->volume_weight * best.volume -
                                  model->priority_weight * (double)best.priority;
}

MilpOptions fish_task_options(const FishTask *task, const FishModel *model, double gap,
                              int node_limit, const char *settings)
{
    double cost = fish_task_cost(task, model);
    return (MilpOptions){.deadline = task->search->deadline,
                         .gap = gap,
                         .absolute_gap = model->step,
                         .node_limit = node_limit,
                         .has_cutoff = cost < INFINITY,
                         .cutoff =
                             cost < INFINITY ? cost - max_double(model->step, -cost * gap) : 0,
                         .settings = settings};
}

MilpResult fish_task_note(const FishTask *task, MilpResult result)
{
    task->search->timed_out |= result.timed_out;
    return result;
}

void fish_task_offer(const FishTask *task, FishPoint draft)
{
    FishGroup *group = task->group;
    fish_flow_offer_picks(task->search->flow, &draft, group->orders, group->count, &group->plans);
    host_free(draft.picks);
}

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
