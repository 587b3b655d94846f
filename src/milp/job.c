/* Has solver processes work on models, and keeps the deadline and the incumbent outside them. */
#include <signal.h>
#include <string.h>
#include <sys/wait.h>

#include "common/compare.h"
#include "host/backend.h"
#include "host/child.h"
#include "milp/message.h"
#include "milp/model.h"

#define FAILURES_TO_GIVE_UP 3
/* A solver that works uses processor time, however busy the machine is. */
#define STALL_SECONDS 3
#define STALL_SECONDS_AT_DEADLINE 0.3
#define BROKEN_HINT "Check that dmms-solver is installed beside dmms.so, and dmms.solver_memory."
/* Most of CBC's failed assertions and wrong answers come from these steps. */
#define CAUTIOUS_SETTINGS "preprocess=off presolve=off heuristicsOnOff=off cutsOnOff=off"

struct MilpJob {
    const Milp *model;
    MilpOptions options;
    MilpResult result;
    Child *child; /* NULL once the job is ready */
    bool cautious;
    Request *request;
    size_t request_size, sent;
    Reply *reply;
    size_t reply_size, received;
};

int milp_max_jobs(void)
{
    return child_limit();
}

bool milp_given_up(void)
{
    return child_failure_count() >= FAILURES_TO_GIVE_UP;
}

void milp_fail_if_broken(void)
{
    if (child_failure_count() > 0)
        host_fail(ERR_SOLVER, BROKEN_HINT, "no plan was found, because dmms-solver %s",
                  child_last_failure());
}

static void give_up(MilpJob *job, const char *why)
{
    /* A cancel that raced with the failure is the truer cause. */
    host_poll();
    if (child_failure_count() == 0)
        host_warn(BROKEN_HINT, "dmms-solver %s; going on without its answer", why);
    child_note_failure(why);
    job->result.failure = why;
}

static void submit(MilpJob *job)
{
    MilpOptions options = job->options;
    options.start = job->cautious ? NULL : job->result.values;
    if (job->cautious)
        options.settings = CAUTIOUS_SETTINGS;
    host_free(job->request);
    job->request = message_request(job->model, &options, &job->request_size);
    job->sent = job->received = 0;
    job->reply_size = sizeof(Reply);
    const char *problem = NULL;
    job->child = child_acquire(&problem);
    if (job->child == NULL)
        give_up(job, problem);
}

static int stop_child(MilpJob *job)
{
    Child *child = job->child;
    job->child = NULL;
    return child_stop(child);
}

static void retry_or_give_up(MilpJob *job, const char *why)
{
    if (job->cautious) {
        give_up(job, why);
        return;
    }
    job->cautious = true;
    submit(job);
}

static void handle_exit(MilpJob *job)
{
    int status = stop_child(job);
    if (WIFEXITED(status) && WEXITSTATUS(status) == EXIT_OUT_OF_MEMORY)
        give_up(job, "ran out of memory");
    else if (WIFEXITED(status))
        give_up(job, host_format("exited with status %d", WEXITSTATUS(status)));
    else if (WTERMSIG(status) == SIGABRT || WTERMSIG(status) == SIGSEGV)
        retry_or_give_up(job, host_format("crashed with signal %d", WTERMSIG(status)));
    else
        give_up(job, host_format("was killed by signal %d", WTERMSIG(status)));
}

static void handle_bytes(MilpJob *job)
{
    if (job->received == sizeof(Reply))
        job->reply_size = message_reply_size(job->model, job->reply);
    if (job->reply_size == 0) {
        stop_child(job);
        give_up(job, "sent an answer that makes no sense");
    } else if (job->received < job->reply_size)
        return;
    else if (message_apply_reply(job->model, &job->options, job->reply, &job->result)) {
        child_release(job->child);
        job->child = NULL;
    } else {
        stop_child(job);
        retry_or_give_up(job, "sent a wrong answer");
    }
}

/* Returns whether anything happened. */
static bool move_bytes(MilpJob *job)
{
    bool sending = job->sent < job->request_size;
    ssize_t moved = sending ? child_send(job->child, (char *)job->request + job->sent,
                                         job->request_size - job->sent)
                            : child_receive(job->child, (char *)job->reply + job->received,
                                            job->reply_size - job->received);
    if (moved == CHILD_GONE)
        handle_exit(job);
    else if (sending)
        job->sent += moved;
    else if (moved > 0) {
        job->received += moved;
        handle_bytes(job);
    }
    return moved != 0;
}

static void stop_if_late_or_hung(MilpJob *job)
{
    bool late = host_now() >= job->options.deadline;
    bool hung = child_stalled_for(job->child) >= (late ? STALL_SECONDS_AT_DEADLINE : STALL_SECONDS);
    if (late || hung)
        stop_child(job);
    job->result.timed_out = late;
    if (hung)
        give_up(job, "stopped responding");
}

bool milp_ready(MilpJob *job)
{
    while (job->child != NULL && move_bytes(job))
        host_poll();
    if (job->child != NULL)
        stop_if_late_or_hung(job);
    return job->child == NULL;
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
    if (milp_given_up())
        job->result.failure = child_last_failure();
    else if (host_now() >= options->deadline)
        job->result.timed_out = true;
    else {
        size_t numbers = (size_t)model->variable_count + model->row_count;
        job->reply = host_alloc_unzeroed(sizeof(Reply) + numbers * (sizeof(double) + 1), 1);
        submit(job);
        /* The solver can work while the caller does only if it has the whole model. */
        while (job->child != NULL && job->sent < job->request_size && !milp_ready(job))
            if (job->sent < job->request_size)
                child_wait(&(ChildWait){job->child, true}, 1, options->deadline);
    }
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
            waits[waiting++] = (ChildWait){jobs[i]->child, jobs[i]->sent < jobs[i]->request_size};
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
    if (job->child != NULL)
        stop_child(job);
    host_free(job->request);
    host_free(job->reply);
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
    host_free(result->basis);
    result->values = result->duals = NULL;
    result->basis = NULL;
}
