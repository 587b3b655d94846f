#include "dematel/stability.h"

#include <math.h>

#include "common/compare.h"
#include "common/random.h"
#include "common/sort.h"
#include "dematel/ranks.h"

/* Each end of an interval leaves out one sample in this many. */
#define TAIL 40
#define GRID_TOLERANCE 1e-6
#define DIVISOR_HINT "Give normalization a divisor well above the largest row sum."

/* Each factor's values in every sample, factor after factor. */
typedef struct {
    int room, count;
    double *prominence, *relation, *rank;
} Samples;

static double top_rating(const DematelMatrix *matrix)
{
    double top = 0;
    for (int i = 0; i < matrix->size; i++) {
        for (int j = 0; j < matrix->size; j++)
            top = max_double(top, matrix->ratings[i * matrix->size + j]);
        host_poll();
    }
    return top;
}

static bool on_grid(const DematelMatrix *matrix, double top, int steps)
{
    for (int i = 0; i < matrix->size; i++) {
        for (int j = 0; j < matrix->size; j++) {
            double place = matrix->ratings[i * matrix->size + j] / top * steps;
            if (fabs(place - round(place)) > GRID_TOLERANCE)
                return false;
        }
        host_poll();
    }
    return true;
}

/* The step of the scale that the ratings lie on. The usual scale, 0 to 4, is the default. */
static double infer_step(const DematelMatrix *matrix, double top)
{
    static const int STEP_COUNTS[] = {4, 3, 5, 6, 7, 8, 9, 10};
    for (int i = 0; i < LENGTH_OF(STEP_COUNTS) && top > 0; i++)
        if (on_grid(matrix, top, STEP_COUNTS[i]))
            return top / STEP_COUNTS[i];
    return top / STEP_COUNTS[0];
}

static DematelMatrix move_ratings(const DematelMatrix *matrix, double step, double top,
                                  Random *random)
{
    int size = matrix->size;
    double *moved = NEW(double, (size_t)size *size);
    for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
            double rating = matrix->ratings[i * size + j] + step * random_between(random, -1, 1);
            moved[i * size + j] = min_double(max_double(rating, 0), top);
        }
        moved[i * size + i] = 0;
        host_poll();
    }
    return (DematelMatrix){size, matrix->names, moved};
}

/* A pair that no drawn expert rated keeps its mean: an absent answer is not a zero. */
static DematelMatrix resample_experts(const DematelMatrix *mean, const DematelSurvey *survey,
                                      Random *random)
{
    int *draws = NEW(int, survey->expert_count);
    for (int e = 0; e < survey->expert_count; e++)
        draws[random_below(random, survey->expert_count)]++;
    return dematel_survey_mean(survey, draws, mean->ratings);
}

static Samples new_samples(int room, int size)
{
    size_t count = (size_t)room * size;
    return (Samples){room, 0, NEW(double, count), NEW(double, count), NEW(double, count)};
}

static void record(Samples *samples, const DematelTotal *total)
{
    double *prominence = NEW(double, total->size);
    for (int i = 0; i < total->size; i++)
        prominence[i] = dematel_prominence(total, i);
    const int *ranks = dematel_ranks(prominence, total->size);
    for (int i = 0; i < total->size; i++) {
        int at = i * samples->room + samples->count;
        samples->prominence[at] = prominence[i];
        samples->relation[at] = dematel_relation(total, i);
        samples->rank[at] = ranks[i];
    }
    samples->count++;
}

static DematelInterval interval(double value, double *samples, int count)
{
    sort_doubles(samples, count);
    return (DematelInterval){value, samples[count / TAIL], samples[count - 1 - count / TAIL]};
}

static DematelSpread spread(const Samples *given, const Samples *samples, int factor)
{
    int first = factor * samples->room, count = samples->count, causes = 0;
    for (int at = first; at < first + count; at++)
        causes += dematel_nature(samples->relation[at]) == DEMATEL_CAUSE;
    host_poll();
    return (DematelSpread){
        .cause_share = (double)causes / count,
        .prominence = interval(given->prominence[factor], samples->prominence + first, count),
        .relation = interval(given->relation[factor], samples->relation + first, count),
        .rank = interval(given->rank[factor], samples->rank + first, count),
    };
}

static void report_divergence(const Samples *samples)
{
    if (samples->count == 0)
        host_fail(ERR_INFEASIBLE, DIVISOR_HINT, "total influence converges in none of %d samples",
                  samples->room);
    if (samples->count < samples->room)
        host_warn(DIVISOR_HINT,
                  "total influence does not converge in %d of %d samples, "
                  "which are left out",
                  samples->room - samples->count, samples->room);
}

DematelStability dematel_stability(const DematelMatrix *mean, const DematelSurvey *survey,
                                   const DematelSampling *sampling)
{
    host_check_limit((double)sampling->samples * mean->size, DEMATEL_MAX_SAMPLED_VALUES,
                     "samples times factors");
    Samples given = new_samples(1, mean->size);
    HostScope *scope = host_scope_begin();
    DematelTotal total = dematel_total(mean, sampling->normalization);
    record(&given, &total);
    host_scope_end(scope);

    bool by_experts = survey->expert_count > 1 && sampling->step == 0;
    double top = top_rating(mean);
    double step = by_experts || sampling->step > 0 ? sampling->step : infer_step(mean, top);
    Random random = random_from_seed(sampling->seed);
    Samples samples = new_samples(sampling->samples, mean->size);
    for (int sample = 0; sample < sampling->samples; sample++) {
        host_progress("sample %d of %d", sample + 1, sampling->samples);
        scope = host_scope_begin();
        DematelMatrix matrix = by_experts ? resample_experts(mean, survey, &random)
                                          : move_ratings(mean, step, top, &random);
        if (dematel_try_total(&matrix, dematel_divisor(&matrix, sampling->normalization), &total))
            record(&samples, &total);
        host_scope_end(scope);
    }
    report_divergence(&samples);

    DematelSpread *factors = NEW(DematelSpread, mean->size);
    for (int i = 0; i < mean->size; i++)
        factors[i] = spread(&given, &samples, i);
    return (DematelStability){samples.count, step, factors};
}
