#include "fish/search/whole_group.h"

#include "common/compare.h"
#include "fish/amounts.h"
#include "fish/search/anneal.h"

/* Each try is another kind, as some groups yield to one and some to another. */
static const char *const SETTINGS[] = {
    FISH_QUICK_BRANCHING, FISH_BRANCHING,
    "preprocess=off heuristicsOnOff=off passCuts=5 passTreeCuts=0"};
#define WHOLE_NODES 500
/* On the few trips of a relaxation, CBC's own heuristics are quick and find most of the gain. */
#define CORE_SETTINGS "preprocess=off cutsOnOff=off"
#define CORE_NODES 200
#define LEAST_SHARE 1e-6
/* The solver's share of the gap. The rest is for the augmentation. */
#define GAP_SHARE 0.85

/* Records that no plan of the whole group scores more than `score`. */
static void lower_ceiling(const FishTask *task, const FishModel *model, double score)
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

static FishModel whole_model(const FishTask *task)
{
    const FishGroup *group = task->group;
    return fish_model(task->search, group, fish_part_of(task->search, group->orders, group->count),
                      task->goal);
}

static void record_shares(const FishTask *task, const FishPart *part, const double *values)
{
    for (const FishOption *option = part->options; option < part->options + part->count; option++)
        task->search->trip_shares[option->trip] = values[option->variable];
    task->group->relaxed = true;
    task->group->relaxed_goal = task->goal;
}

/*
 * Anneals meanwhile, if `annealing` is an effort. Returns whether the solver finished. Only a model
 * with every trip gives a bound.
 */
static bool solve(const FishTask *task, FishModel *model, MilpOptions options, int annealing,
                  bool every_trip)
{
    MilpJob *job = milp_start(model->milp, &options);
    if (annealing != FISH_NO_ANNEALING)
        fish_anneal(task, annealing);
    if (fish_task_proven(task)) {
        milp_abandon(job);
        fish_model_free(model);
        return true;
    }
    MilpResult result = fish_task_note(task, milp_finish(job));
    bool solved = fish_is_solved(&result);
    if (result.values != NULL && !options.relax) {
        fish_task_offer(task, fish_model_picks(model, task->search->network, result.values));
        if (!task->group->whole_boxes &&
            fish_task_cost(task, model) > result.objective + model->step) {
            task->group->whole_boxes = true;
            solved = false;
        }
    }
    if (result.values != NULL && options.relax)
        record_shares(task, &model->part, result.values);
    if (every_trip)
        lower_ceiling(task, model, -result.bound);
    milp_result_free(&result);
    fish_model_free(model);
    return solved;
}

bool fish_solve_whole(const FishTask *task, int effort, int annealing)
{
    FishModel model = whole_model(task);
    double gap = task->goal.for_priority ? 0 : GAP_SHARE * task->search->gap;
    return solve(task, &model,
                 fish_task_options(task, &model, gap, WHOLE_NODES << 2 * effort,
                                   SETTINGS[effort % LENGTH_OF(SETTINGS)]),
                 annealing, true);
}

void fish_solve_relaxation(const FishTask *task, int annealing)
{
    FishModel model = whole_model(task);
    solve(task, &model, (MilpOptions){.deadline = task->search->deadline, .relax = true}, annealing,
          true);
}

static FishPart core_part(const FishTask *task, bool with_best_plan)
{
    const FishSearch *search = task->search;
    const FishPoint *plan = fish_task_best(task, &task->group->plans).own;
    FishPart part = {.other_count = search->others.count};
    bool *in_plan = NEW(bool, search->network->trip_count);
    for (int i = 0; i < plan->pick_count; i++)
        in_plan[fish_link_of(search->network, plan->picks[i].arc)->trip] = with_best_plan;
    for (int i = 0; i < task->group->count; i++) {
        const FishChoice *choice = &search->network->choices[task->group->orders[i]];
        host_poll();
        for (int t = choice->first_trip; t < choice->first_trip + choice->trip_count; t++)
            if (in_plan[t] || search->trip_shares[t] > LEAST_SHARE)
                fish_part_add(&part, t, false);
    }
    host_free(in_plan);
    return part;
}

void fish_solve_core(const FishTask *task, bool with_best_plan, int annealing)
{
    const FishGroup *group = task->group;
    if (!group->relaxed || group->relaxed_goal.for_priority != task->goal.for_priority ||
        group->relaxed_goal.least_priority != task->goal.least_priority)
        fish_solve_relaxation(task, annealing - 1);
    if (fish_task_proven(task) || fish_search_over(task->search))
        return;
    FishModel model = fish_model(task->search, group, core_part(task, with_best_plan), task->goal);
    double gap = task->goal.for_priority ? 0 : task->search->gap;
    solve(task, &model, fish_task_options(task, &model, gap, CORE_NODES, CORE_SETTINGS), annealing,
          false);
}
