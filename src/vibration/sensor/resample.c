#include "vibration/sensor/resample.h"

#include <math.h>

#include "common/compare.h"
#include "text/buffer.h"
#include "vibration/median.h"
#include "vibration/sensor/pairs.h"
#include "vibration/sensor/waveform.h"

/* A step of more periods than this has lost a sample. A coarse clock's may reach it. */
#define LONGEST_STEP 1.51
/* The first guess at the period is the step that this share of all steps are shorter than. */
#define SHORT_STEPS 0.2
#define REFINEMENTS 3
/* Among uneven times, gaps are measured against the step that this share are shorter than. */
#define MOST_STEPS 0.75
/* The share of one time's lateness that counts as the clock's own drift. */
#define DRIFT_GAIN 0.125
/* Times that stray from their places by more, in periods and as an RMS, keep to no grid. */
#define MOST_JITTER 0.22
/* A curve through the neighbours says nothing about a gap of more periods than this. */
#define LONGEST_CURVE 4.5
/* With more samples to make up for each real one, the rows are of several bursts. */
#define MOST_LOST_FOR_EACH 9

/* The rows that have a time and a sample, in order, one for each time. */
static Pairs usable_rows(const double *times, const double *samples, int count, TextBuffer *detail)
{
    Pairs rows = {host_alloc_unzeroed(count, sizeof(double)),
                  host_alloc_unzeroed(count, sizeof(double))};
    int finite = 0, shared = 0;
    for (int i = 0; i < count; i++) {
        host_poll_at(i);
        rows.x[finite] = times[i];
        rows.y[finite] = samples[i];
        finite += isfinite(times[i]) && isfinite(samples[i]);
    }
    double *ordered = host_alloc_unzeroed(finite, sizeof *ordered);
    times = vibration_put_in_order(rows.x, rows.y, finite, ordered);
    for (int first = 0, end = 0; first < finite; first = end) {
        host_poll_at(rows.count);
        double mean = 0;
        for (; end < finite && times[end] == times[first]; end++)
            mean += ordered[end] / (end - first + 1) - mean / (end - first + 1);
        shared += end - first - 1;
        rows.x[rows.count] = times[first];
        rows.y[rows.count++] = mean;
    }
    if (finite < count)
        buffer_add(detail, " Rows with a NULL, NaN or infinity are left out: %d.", count - finite);
    if (shared > 0)
        buffer_add(detail, " Rows that repeat a time are averaged: %d.", shared);
    return rows;
}

/* The mean of the steps up to `longest`. With a `period`, each counts as the periods that it spans.
 */
static double mean_step(const Pairs *rows, double longest, double period)
{
    double time = 0, periods = 0;
    for (int i = 1; i < rows->count; i++) {
        host_poll_at(i);
        double step = rows->x[i] - rows->x[i - 1];
        if (step <= longest) {
            time += step;
            periods += period > 0 && step > LONGEST_STEP * period ? round(step / period) : 1;
        }
    }
    return time / periods;
}

static double step_quantile(const Pairs *rows, double share)
{
    double *steps = host_alloc_unzeroed(rows->count - 1, sizeof *steps);
    for (int i = 1; i < rows->count; i++) {
        host_poll_at(i);
        steps[i - 1] = rows->x[i] - rows->x[i - 1];
    }
    double step = vibration_quantile(steps, rows->count - 1, share);
    host_free(steps);
    return step;
}

static double grid_period(const Pairs *rows)
{
    double period = step_quantile(rows, SHORT_STEPS);
    for (int turn = 0; turn < REFINEMENTS; turn++)
        period = mean_step(rows, LONGEST_STEP * period, 0);
    return mean_step(rows, LONGEST_CURVE * period, period);
}

/* Gives each row the whole number of periods since the first. False if the times fit no grid. */
static bool find_places(const Pairs *rows, double period, double *places)
{
    double drift = 0, squares = 0;
    places[0] = 0;
    for (int i = 1; i < rows->count; i++) {
        host_poll_at(i);
        double place = (rows->x[i] - rows->x[0]) / period - drift;
        places[i] = max_double(places[i - 1] + 1, round(place));
        double lateness = place - places[i];
        drift += max_double(DRIFT_GAIN, 1.0 / (i + 1)) * lateness;
        squares += lateness * lateness;
    }
    return squares <= MOST_JITTER * MOST_JITTER * rows->count;
}

/* Between rows `before` and `before` + 1: a cubic through four rows, where they are fit for one. */
static double interpolate(const double *places, const Pairs *rows, int before, double place)
{
    int first = before, last = before + 1;
    double outer_steps[] = {first > 0 ? places[first] - places[first - 1] : 0,
                            last + 1 < rows->count ? places[last + 1] - places[last] : 0};
    first -= outer_steps[0] >= 0.5 && outer_steps[0] <= LONGEST_CURVE;
    last += outer_steps[1] >= 0.5 && outer_steps[1] <= LONGEST_CURVE;
    double value = 0;
    for (int i = first; i <= last; i++) {
        double weight = 1;
        for (int j = first; j <= last; j++)
            weight *= j == i ? 1 : (place - places[j]) / (places[i] - places[j]);
        value += weight * rows->y[i];
    }
    return value;
}

/* Returns how many samples lie in long gaps. They get the mean, which adds no tone of its own. */
static int fill(Resampled *result, const Pairs *rows, const double *places)
{
    double mean = 0;
    for (int i = 0; i < rows->count; i++) {
        host_poll_at(i);
        mean += rows->y[i] / rows->count;
    }
    int flat = 0;
    for (int place = 0, before = 0; place < result->count; place++) {
        host_poll_at(place);
        while (before + 1 < rows->count && places[before + 1] <= place)
            before++;
        if (places[before] == place || before + 1 == rows->count)
            result->samples[place] = rows->y[before];
        else if (places[before + 1] - places[before] <= LONGEST_CURVE)
            result->samples[place] = interpolate(places, rows, before, place);
        else {
            result->samples[place] = mean;
            flat++;
        }
    }
    return flat;
}

static Resampled resample_rows(const Pairs *rows, double ticks_per_second, TextBuffer *detail)
{
    int last = rows->count - 1;
    double period = grid_period(rows), *places = host_alloc_unzeroed(rows->count, sizeof *places);
    bool is_on_grid = find_places(rows, period, places);
    if (!is_on_grid)
        period = mean_step(rows, LONGEST_CURVE * step_quantile(rows, MOST_STEPS), 0);
    double duration = rows->x[last] - rows->x[0];
    if (!(duration / period <
          min_double((MOST_LOST_FOR_EACH + 1.0) * rows->count, VIBRATION_MAX_PAIRS)) ||
        !isnormal(ticks_per_second / period)) {
        buffer_add(detail,
                   " These are not one burst: %d samples, %.3g s apart as a rule, span %.3g s.",
                   rows->count, period / ticks_per_second, duration / ticks_per_second);
        return (Resampled){0};
    }

    double rate = 0;
    if (is_on_grid)
        rate = vibration_fitted_rate(rows->x, places, rows->count, ticks_per_second);
    else {
        double periods = max_double(1, round(duration / period));
        for (int i = 0; i <= last; i++) {
            host_poll_at(i);
            places[i] = (rows->x[i] - rows->x[0]) / duration * periods;
        }
        rate = ticks_per_second * periods / duration;
        buffer_add(detail, " The times are uneven, so every sample is interpolated.");
    }

    Resampled result = {NULL, (int)places[last] + 1, rate};
    result.samples = host_alloc_unzeroed(result.count, sizeof *result.samples);
    result.lost = max_int(0, result.count - rows->count);
    for (int i = 1; i <= last; i++) {
        host_poll_at(i);
        result.longest_gap =
            max_double(result.longest_gap, (round(places[i] - places[i - 1]) - 1) / rate);
    }
    int flat = fill(&result, rows, places);
    if (result.lost > flat)
        buffer_add(detail, " Lost samples are interpolated: %d.", result.lost - flat);
    if (flat > 0)
        buffer_add(detail, " Samples in long gaps are set to the mean: %d.", flat);
    return result;
}

Resampled vibration_resample(const double *times, const double *samples, int count,
                             double ticks_per_second)
{
    TextBuffer detail = {0};
    Pairs rows = usable_rows(times, samples, count, &detail);
    Resampled result = {rows.count == 1 ? rows.y : NULL, rows.count, NAN};
    if (rows.count > 1)
        result = resample_rows(&rows, ticks_per_second, &detail);
    result.detail = detail.length > 0 ? detail.text + 1 : NULL;
    return result;
}
