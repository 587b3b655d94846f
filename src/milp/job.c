/* Has solver processes work on models, and keeps the incumbent outside them. */
#include "common/compare.h"
#include "host/backend.h"
#include "milp/exchange.h"
#include "milp/message.h"
#include "milp/model.h"

struct MilpJob {
    const Milp *model;
    MilpOptions options;
    MilpResult result;
    Exchange exchange;
};

static Request *write_request(void *asker, bool cautious, size_t *size)
{
    const MilpJob *job = asker;
    MilpOptions options = job->options;
    options.start = cautious ? NULL : job->result.values;
    if (cautious)
        options.settings = CAUTIOUS_SETTINGS;
    return message_request(job->model, &options, size);
}

static size_t measure_reply(void *asker, const void *header)
{
    return message_reply_size(((MilpJob *)asker)->model, header);
}

static Heard read_reply(void *asker, const void *reply)
{
    MilpJob *job = asker;
    return message_apply_reply(job->model, &job->options, reply, &job->result) ? LAST_REPLY
                                                                               : WRONG_REPLY;
}

static const Question MODEL_QUESTION = {write_request, sizeof(Reply), measure_reply, read_reply};

bool milp_ready(MilpJob *job)
{
    return exchange_is_over(&job->exchange);
}

static void take_start(MilpJob *job, const double *start)
{
    double *values = COPY(start, job->model->variable_count);
    if (!model_accepts(job->model, values, job->options.relax)) {
        host_free(values);
        return;
    }
    job->result.status = MILP_FEASIBLE;
    job->result.values = values;
    job->result.objective = model_cost(job->model, values);
}

/* CBC cannot take a model without variables. */
static void solve_empty(MilpJob *job)
{
    double none = 0;
    take_start(job, &none);
    job->result.status = job->result.values == NULL ? MILP_INFEASIBLE : MILP_OPTIMAL;
    job->result.bound = job->result.objective;
    if (job->result.values != NULL)
        job->result.duals = NEW(double, job->model->row_count);
}

MilpJob *milp_start(const Milp *model, const MilpOptions *options)
{
    MilpJob *job = NEW(MilpJob, 1);
    job->model = model;
    job->options = *options;
    job->result = (MilpResult){.status = MILP_UNKNOWN, .objective = INFINITY, .bound = -INFINITY};
    if (model->variable_count == 0) {
        solve_empty(job);
        return job;
    }
    if (options->start != NULL)
        take_start(job, options->start);
    exchange_start(&job->exchange, &MODEL_QUESTION, job, options->deadline);
    return job;
}

int milp_wait_any(MilpJob *const *jobs, int count)
{
    for (;;) {
        ChildWait waits[MOST_SOLVERS];
        int waiting = 0;
        double deadline = INFINITY;
        for (int i = 0; i < count; i++) {
            if (jobs[i] == NULL)
                continue;
            if (milp_ready(jobs[i]))
                return i;
            waits[waiting++] = exchange_wait(&jobs[i]->exchange);
            deadline = min_double(deadline, jobs[i]->options.deadline);
        }
        if (waiting == 0)
            host_fail(ERR_INTERNAL, NULL, "no solver job to wait for");
        child_wait(waits, waiting, deadline);
    }
}

static MilpResult end_job(MilpJob *job)
{
    MilpResult result = job->result;
    result.timed_out |= job->exchange.timed_out;
    result.failure = job->exchange.failure;
    exchange_end(&job->exchange);
    host_free(job);
    return result;
}

MilpResult milp_finish(MilpJob *job)
{
    milp_wait_any(&job, 1);
    return end_job(job);
}

void milp_abandon(MilpJob *job)
{
    MilpResult result = end_job(job);
    milp_result_free(&result);
}

MilpResult milp_solve(const Milp *model, const MilpOptions *options)
{
    return milp_finish(milp_start(model, options));
}

void milp_result_free(MilpResult *result)
{
    host_free(result->values);
    host_free(result->duals);
    result->values = result->duals = NULL;
}
