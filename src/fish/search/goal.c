#include "fish/search/goal.h"

#include "common/compare.h"
#include "fish/amounts.h"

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

void fish_task_lower_ceiling(const FishTask *task, const FishModel *model, double score)
{
    const FishNetwork *network = task->search->network;
    const FishFront *others = &task->search->others;
    FishGoal goal = task->goal;
    double volume = -INFINITY, grain = network->volume_grain;
    if (score == INFINITY || goal.least_volume > 0)
        return;
    if (goal.for_priority && score >= 0)
        goal.least_priority = (int64_t)((score + 1e-3) / model->priority_weight) + 1;
    else if (score > -INFINITY) {
        volume = max_double(0, score - model->priority_weight * (double)goal.least_priority) /
                 model->volume_weight;
        if (grain > 0)
            volume = floor(volume / grain * (1 + 1e-9) + 0.01) * grain;
    }
    for (int i = 0; i < others->count; i++) {
        double left = volume - others->points[i].volume;
        host_poll();
        fish_ceiling_cut(&task->group->ceiling, goal.least_priority - others->points[i].priority,
                         fish_above(others->points[i].volume, volume) ? -INFINITY
                                                                      : max_double(left, 0));
    }
    /* The solver's tolerances must not put the ceiling below a plan. */
    fish_ceiling_cover(&task->group->ceiling, &task->group->plans);
}
