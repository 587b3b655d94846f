#include "fish/search/goal.h"

#include "common/compare.h"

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
