/*
 * Work on one goal in one group with the solver: on the whole group for bounds and proofs, and on
 * parts of it for better plans. Node limits and counts decide each step, and never the clock.
 */
#include "common/compare.h"
#include "fish/amounts.h"
#include "fish/parts.h"

/* Up to this many orders, the solver is quick on the whole group. */
#define SMALL_GROUP 30
/* Above this many orders, even the linear relaxation waits until parts have been tried. */
#define LARGE_GROUP 600
#define WHOLE_NODES 250
#define PART_NODES 50
#define FIRST_PART_SIZE 15
#define FIRST_PARTS 16
/* Parts in a row that find nothing, for each step of effort, before the whole group is tried. */
#define PATIENCE 12
/* A part may move this many points along the front of the exact groups. */
#define OTHERS_SPAN 10
#define PART_SETTINGS "cutsOnOff=off heuristicsOnOff=off preprocess=off"
#define WHOLE_SETTINGS "preprocess=off"
/* This many parts are open at once whatever dmms.max_solvers is, so that plans repeat. */
#define LANES 2
#define MAX_EFFORT 10

typedef struct {
    FishSearch *search;
    FishGroup *group;
    FishGoal goal;
} Task;

/* The best point of a front for a goal, with its partner among `others`. */
typedef struct {
    const FishPoint *own; /* NULL if none meets the goal's limits */
    int other;
    int64_t priority;
    double volume;
} Best;

static Best best_of(const Task *task, const FishFront *front)
{
    const FishFront *others = &task->search->others;
    int pair[2] = {0};
    if (task->goal.for_priority
            ? !fish_front_keenest_pair(front, others, task->goal.least_volume, pair)
            : !fish_front_best_pair(front, others, task->goal.least_priority, pair))
        return (Best){.priority = -1, .volume = -INFINITY};
    const FishPoint *own = &front->points[pair[0]], *other = &others->points[pair[1]];
    return (Best){own, pair[1], own->priority + other->priority, own->volume + other->volume};
}

static bool is_proven(const Task *task)
{
    Best plan = best_of(task, &task->group->plans), bound = best_of(task, &task->group->ceiling);
    if (task->goal.for_priority)
        return bound.priority < plan.priority + task->search->network->priority_step;
    return fish_search_proves(task->search, plan.volume, bound.volume);
}

/* In the model's terms; INFINITY without a plan. */
static double cost_in_hand(const Task *task, const FishModel *model)
{
    Best best = best_of(task, &task->group->plans);
    return best.own == NULL ? INFINITY
                            : model->offset - model->volume_weight * best.volume -
                                  model->priority_weight * (double)best.priority;
}

/* Asks only for what beats the plan in hand. */
static MilpOptions options_for(const Task *task, const FishModel *model, double gap, int node_limit,
                               const char *settings)
{
    double cost = cost_in_hand(task, model);
    return (MilpOptions){.deadline = task->search->deadline,
                         .gap = gap,
                         .absolute_gap = model->step,
                         .node_limit = node_limit,
                         .has_cutoff = cost < INFINITY,
                         .cutoff =
                             cost < INFINITY ? cost - max_double(model->step, -cost * gap) : 0,
                         .settings = settings};
}

static void offer(const Task *task, FishPoint draft)
{
    FishGroup *group = task->group;
    fish_flow_offer_picks(task->search->flow, &draft, group->orders, group->count, &group->plans);
    host_free(draft.picks);
}

static bool is_solved(const MilpResult *result)
{
    return result->status == MILP_OPTIMAL || result->status == MILP_INFEASIBLE;
}

/* Records that no plan of the whole group scores more than `score`. */
static void lower_ceiling(const Task *task, const FishModel *model, double score)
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

static FishModel whole_model(const Task *task)
{
    const FishGroup *group = task->group;
    return fish_model(task->search, group, fish_part_of(task->search, group->orders, group->count),
                      task->goal);
}

/* Returns whether the solver finished. */
static bool solve_whole(const Task *task, int node_limit)
{
    FishModel model = whole_model(task);
    /* The rest of the gap is for the augmentation and for rounding. */
    double gap = task->goal.for_priority ? 0 : 0.85 * task->search->gap;
    MilpOptions options = options_for(task, &model, gap, node_limit, WHOLE_SETTINGS);
    MilpResult result = milp_solve(model.milp, &options);
    bool solved = is_solved(&result);
    if (result.values != NULL) {
        offer(task, fish_model_picks(&model, task->search->network, result.values));
        if (!task->group->whole_boxes &&
            cost_in_hand(task, &model) > result.objective + model.step) {
            task->group->whole_boxes = true;
            solved = false;
        }
    }
    lower_ceiling(task, &model, -result.bound);
    task->search->timed_out |= result.timed_out;
    milp_result_free(&result);
    fish_model_free(&model);
    return solved;
}

/* The relaxation gives a bound, and the few trips that it uses make a part with good plans. */
static void solve_relaxation(const Task *task)
{
    FishSearch *search = task->search;
    FishModel model = whole_model(task);
    MilpResult result =
        milp_solve(model.milp, &(MilpOptions){.deadline = search->deadline, .relax = true});
    FishPart part = {.other_count = search->others.count};
    lower_ceiling(task, &model, -result.bound);
    for (int i = 0; result.values != NULL && i < model.part.count; i++)
        if (result.values[model.part.options[i].variable] > 1e-6)
            fish_part_add(&part, model.part.options[i].trip, false);
    milp_result_free(&result);
    fish_model_free(&model);
    if (part.count == 0)
        return;
    model = fish_model(search, task->group, part, task->goal);
    MilpOptions options = options_for(task, &model, 0, 50, "cutsOnOff=off preprocess=off");
    result = milp_solve(model.milp, &options);
    if (result.values != NULL)
        offer(task, fish_model_picks(&model, search->network, result.values));
    milp_result_free(&result);
    fish_model_free(&model);
}

typedef struct {
    FishModel model; /* without a milp if the lane is idle */
    MilpOptions options;
    MilpJob *job;   /* NULL if it waits for a solver */
    FishPoint base; /* the plan that the part was drawn from */
} Lane;

static void open_lane(const Task *task, FishParts *parts, Lane *lane)
{
    Best best = best_of(task, &task->group->plans);
    FishPart part = fish_parts_draw(parts, best.own);
    part.first_other = max_int(0, best.other - OTHERS_SPAN);
    part.other_count =
        min_int(task->search->others.count, best.other + OTHERS_SPAN + 1) - part.first_other;
    lane->base = *best.own;
    lane->base.picks = NEW(FishPick, best.own->pick_count);
    for (int i = 0; i < best.own->pick_count; i++)
        lane->base.picks[i] = best.own->picks[i];
    lane->model = fish_model(task->search, task->group, part, task->goal);
    lane->options = options_for(task, &lane->model, 0, PART_NODES, PART_SETTINGS);
    lane->job = milp_max_jobs() >= LANES ? milp_start(lane->model.milp, &lane->options) : NULL;
}

/* Returns whether the plan in hand got better. */
static bool close_lane(const Task *task, Lane *lane)
{
    const FishNetwork *network = task->search->network;
    FishGroup *group = task->group;
    MilpResult result =
        lane->job ? milp_finish(lane->job) : milp_solve(lane->model.milp, &lane->options);
    double before = cost_in_hand(task, &lane->model);
    if (result.values != NULL) {
        FishPoint changed = fish_model_picks(&lane->model, network, result.values);
        const FishPoint *current = best_of(task, &group->plans).own;
        if (current->volume != lane->base.volume || current->priority != lane->base.priority)
            offer(task, fish_parts_graft(network, &lane->base, &changed, current));
        offer(task, changed);
    }
    group->part_size += is_solved(&result) ? 1 : -1;
    group->part_size = max_int(4, min_int(group->part_size, group->count / 2));
    task->search->timed_out |= result.timed_out;
    bool better = cost_in_hand(task, &lane->model) < before;
    milp_result_free(&result);
    fish_model_free(&lane->model);
    host_free(lane->base.picks);
    *lane = (Lane){0};
    return better;
}

/* Returns whether the parts stopped finding better plans. */
static bool solve_parts(const Task *task, int effort)
{
    FishGroup *group = task->group;
    FishParts *parts = fish_parts_new(task->search->network, group);
    Lane lanes[LANES] = {0};
    int misses = 0, patience = PATIENCE * effort;
    if (group->part_size == 0)
        group->part_size = FIRST_PART_SIZE;
    for (int turn = 0, open = 0; turn == 0 || open > 0; turn++) {
        Lane *lane = &lanes[turn % LANES];
        if (lane->model.milp != NULL) {
            misses = close_lane(task, lane) ? 0 : misses + 1;
            open--;
        }
        if (turn < FIRST_PARTS << effort && misses < patience && !is_proven(task) &&
            !fish_search_over(task->search)) {
            open_lane(task, parts, lane);
            open++;
        }
    }
    fish_parts_free(parts);
    return misses >= patience;
}

bool fish_improve(FishSearch *search, FishGroup *group, FishGoal goal, int effort)
{
    Task task = {search, group, goal};
    if (is_proven(&task) || fish_search_over(search))
        return is_proven(&task);
    effort = min_int(effort, MAX_EFFORT);
    int nodes = WHOLE_NODES << 2 * effort;
    if (group->count <= SMALL_GROUP)
        return solve_whole(&task, 4 * nodes) || is_proven(&task);
    if (effort == (group->count <= LARGE_GROUP ? 0 : 3))
        solve_relaxation(&task);
    if (effort == 0 || is_proven(&task))
        return is_proven(&task);
    bool stuck =
        best_of(&task, &group->plans).own == NULL ? effort > 3 : solve_parts(&task, effort);
    return is_proven(&task) ||
           (stuck && !fish_search_over(search) && solve_whole(&task, nodes / 16)) ||
           is_proven(&task);
}
