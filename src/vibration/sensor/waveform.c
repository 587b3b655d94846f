#include "vibration/sensor/waveform.h"

#include <float.h>
#include <math.h>

#include "common/compare.h"
#include "common/sort.h"
#include "host/host.h"
#include "vibration/sum.h"

/*
 * Limits on one step between times. A clock that ticks at least twice a period rounds a step to at
 * most 1.5 times the usual one, and cannot round the step over a lost sample below 1.6 periods.
 */
#define LONGEST_STEP_IN_USUAL_ONES 1.51
#define LONGEST_STEP_IN_PERIODS 1.7
#define SHORTEST_STEP_IN_PERIODS 0.45
#define HARMLESS_STEP_IN_PERIODS 1.5
#define TICK_TOLERANCE 0.01
#define DOUBLE_STEP 1.75
/* With fewer samples than this, a gap cannot be told from the rounding of a coarser clock. */
#define FEWEST_FOR_COARSE_CLOCK 32
/* How far the times may wander from an even grid: the larger of these. */
#define WANDER_IN_PERIODS 2
#define WANDER_IN_DURATIONS 1e-3
/* The most that choosing a round number may change the rate by. */
#define LARGEST_RATE_ROUNDING 1e-3

/* The even grid nearest to the times. */
typedef struct {
    double period;
    double wander;         /* the width of the band around the grid that holds all times */
    int shortest, longest; /* steps, by the index of their first time */
    int farthest;          /* the time that is farthest from the grid */
} Grid;

static double step_at(const double *times, int i)
{
    return times[i + 1] - times[i];
}

static bool is_ordered(const double *times, int count)
{
    for (int i = 0; i + 1 < count; i++) {
        host_poll_at(i);
        if (times[i] > times[i + 1])
            return false;
    }
    return true;
}

const double *vibration_put_in_order(const double *times, const double *samples, int count,
                                     double *ordered)
{
    const int *order = is_ordered(times, count) ? NULL : sort_order(times, count);
    double *ordered_times = order ? host_alloc_unzeroed(count, sizeof *times) : NULL;
    for (int i = 0; i < count; i++) {
        host_poll_at(i);
        ordered[i] = samples[order ? order[i] : i];
        if (order)
            ordered_times[i] = times[order[i]];
    }
    return order ? ordered_times : times;
}

/* Without `places`, no sample is lost. */
static double place_at(const double *places, int i)
{
    return places != NULL ? places[i] : i;
}

/* Least squares, in which the rounding of single times averages out. */
static double fit_period(const double *times, const double *places, int count)
{
    double rough = (times[count - 1] - times[0]) / place_at(places, count - 1), total = 0;
    for (int i = 0; i < count; i++) {
        host_poll_at(i);
        total += place_at(places, i);
    }
    Sum moment = {0}, squares = {0};
    for (int i = 0; i < count; i++) {
        host_poll_at(i);
        double place = place_at(places, i), distance = place - total / count;
        sum_add(&moment, distance * (times[i] - times[0] - place * rough));
        sum_add(&squares, distance * distance);
    }
    return rough + sum_total(moment) / sum_total(squares);
}

static Grid fit_grid(const double *times, const double *places, int count)
{
    Grid grid = {.period = fit_period(times, places, count)};
    double earliest = 0, latest = 0, farthest = 0;
    for (int i = 1; i < count; i++) {
        host_poll_at(i);
        double lateness = times[i] - times[0] - place_at(places, i) * grid.period;
        earliest = min_double(earliest, lateness);
        latest = max_double(latest, lateness);
        if (fabs(lateness) > farthest) {
            farthest = fabs(lateness);
            grid.farthest = i;
        }
        if (step_at(times, i - 1) < step_at(times, grid.shortest))
            grid.shortest = i - 1;
        if (step_at(times, i - 1) > step_at(times, grid.longest))
            grid.longest = i - 1;
    }
    grid.wander = latest - earliest;
    return grid;
}

static double median_step(const double *times, int count)
{
    double *steps = host_alloc_unzeroed(count - 1, sizeof *steps);
    for (int i = 0; i + 1 < count; i++) {
        host_poll_at(i);
        steps[i] = step_at(times, i);
    }
    sort_doubles(steps, count - 1);
    double median = steps[(count - 2) / 2];
    host_free(steps);
    return median;
}

/* As from a clock that ticks less than twice a period. */
static bool takes_one_or_two_ticks(const double *times, int count, double tick)
{
    for (int i = 0; i + 1 < count; i++) {
        host_poll_at(i);
        double ticks = step_at(times, i) / tick;
        if (ticks - 1 > TICK_TOLERANCE && fabs(ticks - 2) > TICK_TOLERANCE)
            return false;
    }
    return true;
}

/* Times that keep this close to a grid have lost no sample, even if a step is twice the median. */
static bool follows_grid(const double *times, int count, const Grid *grid)
{
    double shortest = step_at(times, grid->shortest), longest = step_at(times, grid->longest);
    if (count < FEWEST_FOR_COARSE_CLOCK || grid->wander >= grid->period ||
        shortest < SHORTEST_STEP_IN_PERIODS * grid->period)
        return false;
    return longest <= HARMLESS_STEP_IN_PERIODS * grid->period ||
           (longest <= LONGEST_STEP_IN_PERIODS * grid->period &&
            takes_one_or_two_ticks(times, count, shortest));
}

static _Noreturn void fail_at_step(const char *fault, const char *hint, const double *times, int i,
                                   double usual, const Clock *clock)
{
    const char *detail =
        host_format("That step is %g s; the usual one is %g s.",
                    step_at(times, i) / clock->ticks_per_second, usual / clock->ticks_per_second);
    host_fail_detail(ERR_INVALID_VALUE, detail, hint, "%s between %s and %s", fault,
                     clock->describe(times[i]), clock->describe(times[i + 1]));
}

static void check_spacing(const double *times, int count, const Grid *grid, const Clock *clock)
{
    if (step_at(times, grid->shortest) == 0)
        host_fail(ERR_INVALID_VALUE,
                  "Group by sensor, remove repeated rows, or store the times more precisely.",
                  "duplicate time %s in the waveform", clock->describe(times[grid->shortest]));
    if (follows_grid(times, count, grid))
        return;

    double median = median_step(times, count);
    double longest = step_at(times, grid->longest);
    /* Where rounding gives steps of two lengths, the median may be the longer. */
    double others = count > 2 ? (times[count - 1] - times[0] - longest) / (count - 2) : median;
    if (longest > LONGEST_STEP_IN_USUAL_ONES * min_double(median, others))
        fail_at_step("gap in the waveform",
                     "Group by burst, or let vibration_resample fill the gap. A row whose "
                     "time or sample is NULL counts as missing.",
                     times, grid->longest, median, clock);
    if (step_at(times, grid->shortest) < SHORTEST_STEP_IN_PERIODS * median)
        fail_at_step("too short a step in the waveform",
                     "Group by sensor, or remove the extra row.", times, grid->shortest, median,
                     clock);
    if (grid->wander >
        max_double(WANDER_IN_PERIODS * grid->period, WANDER_IN_DURATIONS * grid->period * count))
        host_fail(ERR_INVALID_VALUE, "Choose a range of times with one sample rate.",
                  "the sample rate of the waveform changes around %s",
                  clock->describe(times[grid->farthest]));
}

/* The number with the fewest digits that is within `tolerance`, so that 12000 reads as 12000. */
static double roundest_near(double value, double tolerance)
{
    int first_place = (int)floor(log10(value));
    for (int place = first_place; place > first_place - DBL_DIG; place--) {
        double unit = pow(10, fabs((double)place));
        double rounded = place < 0 ? round(value * unit) / unit : round(value / unit) * unit;
        if (fabs(rounded - value) <= tolerance)
            return rounded;
    }
    return value;
}

static double rate_of(const Grid *grid, const double *times, int count, double ticks_per_second)
{
    double rate = ticks_per_second / grid->period;
    if (!isnormal(rate))
        host_fail(ERR_OUT_OF_RANGE, "Give the times in seconds.",
                  "the sample rate of the waveform is out of range");
    double precision = DBL_EPSILON * max_double(fabs(times[0]), fabs(times[count - 1]));
    double doubt = (grid->wander + precision) / (times[count - 1] - times[0]) + DBL_EPSILON;
    return roundest_near(rate, rate * min_double(doubt, LARGEST_RATE_ROUNDING));
}

double vibration_fitted_rate(const double *times, const double *places, int count,
                             double ticks_per_second)
{
    Grid grid = fit_grid(times, places, count);
    return rate_of(&grid, times, count, ticks_per_second);
}

/* Steps of one tick and of two are what a coarse clock gives, and also what regular losses give. */
static void warn_of_losses(const double *times, int count, const Grid *grid, Clock *clock)
{
    double sums[2] = {0}, counts[2] = {0};
    for (int i = 0; i + 1 < count; i++) {
        host_poll_at(i);
        bool is_long = step_at(times, i) > grid->period;
        sums[is_long] += step_at(times, i);
        counts[is_long]++;
    }
    double shorter = sums[0] / counts[0] / clock->ticks_per_second;
    double longer = sums[1] / counts[1] / clock->ticks_per_second;
    if (clock->has_warned || !(longer > DOUBLE_STEP * shorter))
        return;
    clock->has_warned = true;
    host_warn(host_format("If the sensor runs at %.4g Hz, use vibration_resample. If the times are "
                          "only rounded, all is well.",
                          1 / shorter),
              "samples may be lost: steps of %.3g s and %.3g s are read as an even %.4g Hz",
              shorter, longer, clock->ticks_per_second / grid->period);
}

double vibration_waveform(const double *times, const double *samples, int count, Clock *clock,
                          double *ordered)
{
    times = vibration_put_in_order(times, samples, count, ordered);
    if (count == 1)
        return NAN;
    Grid grid = fit_grid(times, NULL, count);
    check_spacing(times, count, &grid, clock);
    warn_of_losses(times, count, &grid, clock);
    return rate_of(&grid, times, count, clock->ticks_per_second);
}
