/*
 * A summary of samples from which all their statistics follow. Summaries merge without loss, which
 * serves blocks of an array, parallel workers and moving frames alike.
 */
#ifndef DMMS_VIBRATION_STATISTICS_MOMENTS_H
#define DMMS_VIBRATION_STATISTICS_MOMENTS_H

#include <stdbool.h>
#include <stdint.h>

#include "vibration/samples.h"
#include "vibration/sum.h"

/* {0} is that of no samples. */
typedef struct {
    int64_t count;
    double least, most; /* NaN after a NaN. Unless both are finite, the rest means nothing. */
    /* The rest is of the samples divided by 2^exponent, which keeps fourth powers in range. */
    int exponent;
    Sum mean;
    double second, third, fourth; /* sums of powers of the distances from the mean */
} Moments;

typedef struct {
    int64_t count;
    double mean, rms, ac_rms, peak, peak_to_peak, crest, skewness, kurtosis;
    bool has_crest; /* not if all samples are 0 */
    bool has_shape; /* skewness and kurtosis: not if all samples are equal */
} Statistics;

Moments vibration_moments_of(Samples samples);
Moments vibration_moments_of_one(double sample);
void vibration_moments_merge(Moments *moments, const Moments *other);
bool vibration_moments_finite(const Moments *moments);
/* Of at least one sample. */
Statistics vibration_statistics(const Moments *moments);

/* The distance from the mean of a sample that is already divided by 2^exponent. */
static inline double vibration_deviation(const Moments *moments, double scaled_sample)
{
    return (scaled_sample - moments->mean.value) - moments->mean.error;
}

/* Moments of samples that come one at a time. They wait until a block is worth vector code. */
#define RUNNING_BLOCK 64

typedef struct {
    Moments moments;
    int waiting;
    double block[RUNNING_BLOCK];
} RunningMoments;

Moments vibration_running_total(const RunningMoments *running);

static inline void vibration_running_add(RunningMoments *running, double sample)
{
    running->block[running->waiting++] = sample;
    if (running->waiting == RUNNING_BLOCK) {
        running->moments = vibration_running_total(running);
        running->waiting = 0;
    }
}

#endif
