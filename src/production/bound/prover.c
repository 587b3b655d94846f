#include "production/bound/prover.h"

#include "common/compare.h"
#include "milp/exchange.h"
#include "production/bound/survey.h"
#include "production/bound/task.h"
#include "production/check.h"

#define LEAST_GAP 1e-9
/* Both processes hold a copy of the task, so a larger one goes without its changeover matrices. */
#define MOST_TASK_BYTES 50e6
/* Plans come only from small plants. */
#define MOST_PLAN_ROWS 1000000

struct Prover {
    Task task;
    Proof proof;
    double best; /* the cost of the best plan, or INFINITY */
    Exchange exchange;
};

static Request *write_task(void *asker, bool cautious, size_t *size)
{
    Prover *prover = asker;
    prover->task.cautious = cautious;
    return task_pack(&prover->task, size);
}

static size_t measure_report(void *asker, const void *header)
{
    const Report *report = header;
    (void)asker;
    if (report->magic != PROTOCOL_MAGIC || !isfinite(report->bound) || report->row_count < 0 ||
        report->row_count > MOST_PLAN_ROWS)
        return 0;
    return sizeof *report + report->row_count * sizeof(ScheduleRow);
}

static bool rows_are_in_order(const Plant *plant, const Schedule *plan)
{
    for (int i = 0, last = 0; i < plan->row_count; i++) {
        const ScheduleRow *row = &plan->rows[i];
        if (row->machine < 0 || row->machine >= plant->machine_count || row->period < 0 ||
            row->period >= plant->period_count || row->product < 0 ||
            row->product >= plant->product_count || row->place ||
            row->machine * plant->period_count + row->period < last)
            return false;
        last = row->machine * plant->period_count + row->period;
    }
    return true;
}

static bool take_plan(Prover *prover, const Report *report)
{
    const ScheduleRow *rows = (const ScheduleRow *)(report + 1);
    Schedule plan = {COPY(rows, report->row_count), report->row_count, report->row_count};
    if (!rows_are_in_order(prover->task.plant, &plan) ||
        !production_passes(prover->task.plant, &plan))
        return false;
    if (plan.cost < prover->best) {
        prover->proof.plan = COPY(&plan, 1);
        prover->best = plan.cost;
    }
    return true;
}

static Heard read_report(void *asker, const void *reply)
{
    Prover *prover = asker;
    const Report *report = reply;
    Proof *proof = &prover->proof;
    double bound = max_double(proof->bound, report->bound);
    if ((report->has_plan && !take_plan(prover, report)) ||
        bound > prover->best * (1 + BOUND_TOLERANCE) ||
        (report->impossible && isfinite(prover->best))) {
        proof->bound = 0;
        return WRONG_REPLY;
    }
    proof->bound = min_double(bound, prover->best);
    proof->impossible = report->impossible;
    proof->cut_short = report->cut_short;
    return report->is_last ? LAST_REPLY : MORE_TO_COME;
}

static const Question PLANT_QUESTION = {write_task, sizeof(Report), measure_report, read_report};

Prover *production_prover_start(const Plant *plant, const ProverOptions *options)
{
    Prover *prover = NEW(Prover, 1);
    double known = options->known ? options->known->cost : INFINITY;
    double gap = max_double(options->gap, LEAST_GAP);
    *prover = (Prover){{plant, options->deadline, gap, options->effort, known}, .best = known};
    if ((double)task_size(&prover->task) > MOST_TASK_BYTES)
        prover->task.plant = plant_with_cheapest_ways_in(plant);
    exchange_start(&prover->exchange, &PLANT_QUESTION, prover, options->deadline);
    return prover;
}

const Proof *production_prover_poll(Prover *prover)
{
    if (!exchange_is_over(&prover->exchange))
        return NULL;
    exchange_end(&prover->exchange);
    prover->proof.cut_short |= prover->exchange.timed_out;
    return &prover->proof;
}

const Proof *production_prover_finish(Prover *prover)
{
    while (!production_prover_poll(prover)) {
        ChildWait wait = exchange_wait(&prover->exchange);
        child_wait(&wait, 1, prover->task.deadline);
    }
    return &prover->proof;
}
