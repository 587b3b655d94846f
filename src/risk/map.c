/* Each risk's score, residual, rank and response. */
#include <math.h>

#include "common/compare.h"
#include "common/sort.h"
#include "dematel/ranks.h"
#include "risk/risk.h"

const char *risk_criterion_name(RiskCriterion criterion)
{
    static const char *const NAMES[] = {"duration", "probability", "exposure", "control"};
    return NAMES[criterion];
}

const char *risk_response_name(RiskResponse response)
{
    static const char *const NAMES[] = {"accept", "reduce", "transfer", "avoid"};
    return NAMES[response];
}

const char *risk_band(double score, int scale)
{
    double highest = (double)scale * scale;
    return score <= highest / 4 ? "low" : score <= highest / 2 ? "medium" : "high";
}

static double control_of(const Risk *risk)
{
    return isnan(risk->levels[RISK_CONTROL]) ? 0 : risk->levels[RISK_CONTROL];
}

static RiskResponse response_to(const Risk *risk, int scale)
{
    double middle = (scale + 1) / 2.0;
    if (risk->score == 0)
        return RISK_ACCEPT;
    if (risk->levels[RISK_EXPOSURE] <= middle)
        return risk->score < middle * middle ? RISK_ACCEPT : RISK_REDUCE;
    if (control_of(risk) >= middle)
        return RISK_REDUCE;
    return risk->levels[RISK_PROBABILITY] > middle ? RISK_AVOID : RISK_TRANSFER;
}

/* Less control is worse; on the other criteria, more is. NaN, for not rated, is never the worst. */
static void mark_worst(RiskRegister *risks, RiskCriterion criterion)
{
    double sign = criterion == RISK_CONTROL ? -1 : 1;
    double worst = -INFINITY;
    for (int i = 0; i < risks->count; i++)
        worst = fmax(worst, sign * risks->risks[i].levels[criterion]);
    host_poll();
    for (int i = 0; i < risks->count; i++)
        risks->risks[i].worst_on[criterion] = sign * risks->risks[i].levels[criterion] == worst;
    host_poll();
}

static int compare_urgency(const void *first, const void *second, const void *context)
{
    const Risk *a = first, *b = second;
    (void)context;
    return a->rank != b->rank ? COMPARE(a->rank, b->rank) : COMPARE(b->score, a->score);
}

void risk_assess(RiskRegister *risks)
{
    /* One step more than the scale has, so that even the best control leaves some of a risk. */
    double steps = risks->scale + 1;
    double *sizes = NEW(double, risks->count);
    for (int i = 0; i < risks->count; i++) {
        Risk *risk = &risks->risks[i];
        risk->score = risk->levels[RISK_PROBABILITY] * risk->levels[RISK_EXPOSURE];
        risk->residual = risk->score * (steps - control_of(risk)) / steps;
        sizes[i] = risks->has_losses ? risk->expected_loss : risk->residual;
        risk->response = response_to(risk, risks->scale);
        risk->drives = risk->driven = NAN;
        host_poll();
    }
    const int *ranks = dematel_ranks(sizes, risks->count);
    for (int i = 0; i < risks->count; i++)
        risks->risks[i].rank = ranks[i];
    for (RiskCriterion criterion = 0; criterion < RISK_CRITERIA; criterion++)
        mark_worst(risks, criterion);
    sort_items(risks->risks, risks->count, sizeof(Risk), compare_urgency, NULL);
}
