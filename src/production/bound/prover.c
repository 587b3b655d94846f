#include "production/bound/prover.h"

#include "common/compare.h"
#include "production/bound/model/cuts.h"

/* A solver's bound may pass a plan by this share, and is then taken to meet it. */
#define TOLERANCE 1e-6
#define LEAST_GAP 1e-9
/* Simplex steps between two looks at the bound. */
#define STEPS_AT_ONCE 2000
/* A cut goes once it has been slack for so many rounds. */
#define IDLE_ROUNDS 2
/* Cutting ends when so many rounds have closed less than this share of the gap. */
#define STALL_ROUNDS 5
#define STALL_GAIN 0.005
#define WORK 4e8
#define SETTINGS "preprocess=off"

typedef enum { RELAXING, BRANCHING, ENDED } Stage;

struct Prover {
    ProverOptions options;
    Survey survey;
    Proof proof;
    double best; /* the cost of the best plan, or INFINITY */
    Stage stage;
    Model *model;
    MilpJob *job;
    double work_left;
    int first_cut, *idle, idle_room, rounds;
    double recent[STALL_ROUNDS];
};

static double target(const Prover *prover)
{
    return prover->best * (1 - max_double(prover->options.gap, LEAST_GAP));
}

static void raise_bound(Prover *prover, double bound)
{
    if (bound <= prover->best * (1 + TOLERANCE))
        prover->proof.bound = max_double(prover->proof.bound, min_double(bound, prover->best));
}

static void relax(Prover *prover)
{
    prover->stage = RELAXING;
    prover->job =
        milp_start(prover->model->milp,
                   &(MilpOptions){prover->options.deadline, .relax = true, .steps = STEPS_AT_ONCE});
}

static void drop_idle_cuts(Prover *prover, int rounds)
{
    Milp *milp = prover->model->milp;
    int count = milp_row_count(milp) - prover->first_cut, kept = 0;
    bool *dropped = NEW(bool, count);
    for (int i = 0; i < count; i++) {
        int idle = milp_row_is_slack(milp, prover->first_cut + i) ? prover->idle[i] + 1 : 0;
        dropped[i] = idle >= rounds;
        if (!dropped[i])
            prover->idle[kept++] = idle;
    }
    milp_remove_rows(milp, prover->first_cut, dropped);
    host_free(dropped);
}

static bool add_cuts(Prover *prover, const double *values)
{
    Model *model = prover->model;
    drop_idle_cuts(prover, IDLE_ROUNDS);
    int before = milp_row_count(model->milp) - prover->first_cut;
    for (int i = 0; i < model->line_count; i++)
        model_cut_line(model, &model->lines[i], values);
    model_cut_store(model, values);
    int count = milp_row_count(model->milp) - prover->first_cut;
    RESERVE(prover->idle, prover->idle_room, count);
    for (int i = before; i < count; i++)
        prover->idle[i] = 0;
    return count > before;
}

static void branch(Prover *prover)
{
    Model *model = prover->model;
    drop_idle_cuts(prover, 1);
    model_complete(model);
    double gap = max_double(prover->options.gap, LEAST_GAP) / 2;
    MilpOptions options = {prover->options.deadline,
                           gap,
                           .node_limit = 2000,
                           .has_cutoff = isfinite(prover->best),
                           .cutoff = prover->best * (1 - gap) * model->scale,
                           .settings = SETTINGS};
    prover->stage = BRANCHING;
    prover->job = milp_start(model->milp, &options);
}

static bool has_stalled(Prover *prover, double bound)
{
    double *oldest = &prover->recent[prover->rounds++ % STALL_ROUNDS], gain = bound - *oldest;
    *oldest = bound;
    return prover->rounds > STALL_ROUNDS &&
           gain <= STALL_GAIN * (isfinite(prover->best) ? prover->best - bound : bound / 10);
}

static void take_relaxation(Prover *prover, const MilpResult *result)
{
    Milp *milp = prover->model->milp;
    if (!result->basis)
        return;
    milp_keep_basis(milp, result);
    prover->work_left -= (double)result->steps * milp_row_count(milp);
    if (prover->work_left <= 0)
        return;
    if (result->status != MILP_OPTIMAL) {
        if (result->steps >= STEPS_AT_ONCE)
            relax(prover);
    } else if (!has_stalled(prover, result->bound / prover->model->scale) &&
               add_cuts(prover, result->values))
        relax(prover);
    else
        branch(prover);
}

static void take_plan(Prover *prover, const double *values)
{
    Schedule *plan = model_read(prover->model, values);
    if (plan && plan->cost < prover->best) {
        prover->proof.plan = plan;
        prover->best = plan->cost;
    }
}

static void take_result(Prover *prover)
{
    MilpResult result = milp_finish(prover->job);
    Stage stage = prover->stage;
    prover->job = NULL;
    prover->stage = ENDED;
    if (stage == BRANCHING && result.values && prover->model->exact)
        take_plan(prover, result.values);
    raise_bound(prover, result.bound / prover->model->scale);
    prover->proof.impossible = result.status == MILP_INFEASIBLE && isinf(prover->best);
    bool proven = prover->proof.impossible || prover->proof.bound >= target(prover);
    prover->proof.cut_short = result.timed_out && !proven;
    if (stage == RELAXING && !proven && !result.timed_out)
        take_relaxation(prover, &result);
    milp_result_free(&result);
}

Prover *production_prover_start(const Plant *plant, const ProverOptions *options)
{
    Prover *prover = NEW(Prover, 1);
    *prover = (Prover){*options, production_survey(plant),
                       .best = options->known ? options->known->cost : INFINITY, .stage = ENDED,
                       .work_left = WORK * options->effort};
    raise_bound(prover, production_quick_bound(plant));
    if (prover->proof.bound >= target(prover))
        return prover;
    prover->model =
        production_model(&prover->survey, options->known ? prover->best : prover->proof.bound);
    if (prover->model) {
        prover->first_cut = milp_row_count(prover->model->milp);
        relax(prover);
    }
    return prover;
}

const Proof *production_prover_poll(Prover *prover)
{
    if (prover->job && milp_ready(prover->job))
        take_result(prover);
    return prover->stage == ENDED ? &prover->proof : NULL;
}

const Proof *production_prover_finish(Prover *prover)
{
    while (prover->stage != ENDED)
        take_result(prover);
    return &prover->proof;
}
