#include "vibration/sensor/quality.h"

#include <math.h>

#include "common/compare.h"
#include "host/host.h"

/* A coarse converter repeats a value for a while too, so a run must be long by both measures. */
#define STUCK_RUN_SAMPLES 32
#define STUCK_RUN_SHARE 0.02
/* At an end of the range, a shorter run than this is a clipped wave. */
#define STUCK_AT_RAIL_SHARE (1.0 / 3)
/* The crest of a rounded sine takes its top value up to 2.4 times as often as the next. */
#define CLIPPED_PILE 4
#define FEWEST_CLIPPED 5
/* Values this close, as a share of the range, differ only by the rounding of arithmetic. */
#define SAME_VALUE 1e-9

typedef struct {
    double least, most;
    int missing;
} Span;

static Span span_of(const double *samples, int count)
{
    Span span = {INFINITY, -INFINITY};
    for (int i = 0; i < count; i++) {
        host_poll_at(i);
        if (isfinite(samples[i])) {
            span.least = min_double(span.least, samples[i]);
            span.most = max_double(span.most, samples[i]);
        } else
            span.missing++;
    }
    return span;
}

static bool is_stuck_run(int run, int count, bool at_rail)
{
    return run >= STUCK_RUN_SAMPLES &&
           run >= (at_rail ? STUCK_AT_RAIL_SHARE : STUCK_RUN_SHARE) * count;
}

typedef struct {
    int stuck;
    int at_least, at_most; /* samples at each end of the range that are not stuck there */
} Runs;

static Runs count_runs(const double *samples, int count, Span span)
{
    Runs runs = {0};
    for (int start = 0, end = 1; start < count; end++) {
        host_poll_at(end);
        double value = samples[start];
        if (end < count && samples[end] == value)
            continue;
        int run = end - start;
        if (is_stuck_run(run, count, value == span.least || value == span.most) && isfinite(value))
            runs.stuck += run;
        else if (value == span.least)
            runs.at_least += run;
        else if (value == span.most)
            runs.at_most += run;
        start = end;
    }
    return runs;
}

/* Whether the `pile` of samples at `rail` dwarfs that of the next value towards `other`. */
static bool piles_up(const double *samples, int count, int pile, double rail, double other)
{
    if (pile < FEWEST_CLIPPED)
        return false;
    double range = fabs(rail / 2 - other / 2), same = SAME_VALUE * range, nearest = range;
    int neighbours = 0;
    for (int i = 0; i < count; i++) {
        host_poll_at(i);
        double distance = fabs(rail / 2 - samples[i] / 2);
        if (!(distance > same && distance <= nearest + same))
            continue;
        neighbours = distance < nearest - same ? 1 : neighbours + 1;
        nearest = min_double(nearest, distance);
    }
    return nearest == range || pile > CLIPPED_PILE * neighbours;
}

Quality vibration_quality(const double *samples, int count)
{
    if (count == 0)
        return (Quality){QUALITY_INCOMPLETE, .missing = 1, .detail = "There are no samples."};
    Span span = span_of(samples, count);
    int present = count - span.missing, stuck = present > 1 ? present : 0, clipped = 0;
    if (span.least < span.most) {
        Runs runs = count_runs(samples, count, span);
        stuck = runs.stuck;
        if (piles_up(samples, count, runs.at_least, span.least, span.most))
            clipped += runs.at_least;
        if (piles_up(samples, count, runs.at_most, span.most, span.least))
            clipped += runs.at_most;
    }

    Quality quality = {QUALITY_OK, (double)clipped / count, (double)stuck / count,
                       (double)span.missing / count};
    if (span.missing > 0) {
        quality.status = QUALITY_INCOMPLETE;
        quality.detail =
            host_format("Samples are NULL, NaN or infinite: %d of %d.", span.missing, count);
    } else if (stuck > 0) {
        quality.status = QUALITY_STUCK;
        quality.detail = host_format("The signal stands still for %d of %d samples: the sensor is "
                                     "stuck, or a gap was filled.",
                                     stuck, count);
    } else if (clipped > 0) {
        quality.status = QUALITY_CLIPPED;
        quality.detail = host_format(
            "The sensor clips: %d of %d samples lie at an end of its range.", clipped, count);
    }
    return quality;
}
