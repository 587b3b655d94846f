#include "vibration/statistics/moments.h"

#include <math.h>

#include "common/compare.h"
#include "host/host.h"
#include "vibration/statistics/vectors.h"

#define LARGEST_UNSCALED 0x1p100
#define LARGEST_EXPONENT 1000 /* so that 2^-exponent is a normal double */

static double peak_of(const Moments *moments)
{
    return max_double(fabs(moments->least), fabs(moments->most));
}

static int exponent_for(double peak)
{
    if (peak == 0 || (peak >= 1 / LARGEST_UNSCALED && peak <= LARGEST_UNSCALED))
        return 0;
    return max_int(-LARGEST_EXPONENT, min_int(ilogb(peak), LARGEST_EXPONENT));
}

static double times_power_of_two(double value, int exponent)
{
    return exponent ? ldexp(value, exponent) : value;
}

bool vibration_moments_finite(const Moments *moments)
{
    return isfinite(moments->least) && isfinite(moments->most);
}

Moments vibration_moments_of_one(double sample)
{
    int exponent = isfinite(sample) ? exponent_for(fabs(sample)) : 0;
    return (Moments){.count = 1,
                     .least = sample,
                     .most = sample,
                     .exponent = exponent,
                     .mean = {times_power_of_two(sample, -exponent), 0}};
}

/* For a block that needs scaling, or holds a NaN or an infinity. */
static Moments moments_one_by_one(const double *values, int count)
{
    Moments moments = {0};
    for (int i = 0; i < count; i++) {
        Moments one = vibration_moments_of_one(values[i]);
        vibration_moments_merge(&moments, &one);
    }
    return moments;
}

/* Two passes: one finds the nearest double to the mean, the other sums powers around it. */
static Moments moments_of_block(const double *values, int count)
{
    Extent extent = vibration_extent(values, count);
    Moments moments = {.count = count, .least = extent.least, .most = extent.most};
    if (!isfinite(extent.sum) || exponent_for(peak_of(&moments)) != 0)
        return moments_one_by_one(values, count);

    double origin = values[0] + extent.sum / count;
    PowerSums sums = vibration_power_sums(values, count, origin);
    double shift = sums.first / count;
    moments.mean = sum_of(origin, shift);
    moments.second = sums.second - shift * sums.first;
    moments.third = sums.third - shift * (3 * sums.second - 2 * shift * sums.first);
    moments.fourth =
        sums.fourth - shift * (4 * sums.third - shift * (6 * sums.second - 3 * shift * sums.first));
    return moments;
}

Moments vibration_moments_of(Samples samples)
{
    Moments moments = {0};
    double room[VECTOR_BLOCK];
    for (int start = 0; start < samples.count; start += VECTOR_BLOCK) {
        host_poll();
        Samples block = samples_part(samples, start, VECTOR_BLOCK);
        Moments part = moments_of_block(vibration_widen(block, room), block.count);
        vibration_moments_merge(&moments, &part);
    }
    return moments;
}

Moments vibration_running_total(const RunningMoments *running)
{
    Moments total = running->moments;
    if (running->waiting > 0) {
        Moments rest = moments_of_block(running->block, running->waiting);
        vibration_moments_merge(&total, &rest);
    }
    return total;
}

static void rescale(Moments *moments, int exponent)
{
    int change = moments->exponent - exponent;
    if (change == 0)
        return;
    moments->exponent = exponent;
    moments->mean = (Sum){ldexp(moments->mean.value, change), ldexp(moments->mean.error, change)};
    moments->second = ldexp(moments->second, 2 * change);
    moments->third = ldexp(moments->third, 3 * change);
    moments->fourth = ldexp(moments->fourth, 4 * change);
}

/* The pairwise update of Chan, Golub and LeVeque, with Pébay's third and fourth moments. */
static void merge_sums(Moments *a, const Moments *b)
{
    double count = (double)(a->count + b->count);
    double share_a = (double)a->count / count, share_b = (double)b->count / count;
    double gap = (b->mean.value - a->mean.value) + (b->mean.error - a->mean.error);
    double between = gap * gap * (double)a->count * share_b;

    a->fourth += b->fourth + between * gap * gap * (1 - 3 * share_a * share_b) +
                 6 * gap * gap * (share_a * share_a * b->second + share_b * share_b * a->second) +
                 4 * gap * (share_a * b->third - share_b * a->third);
    a->third += b->third + between * gap * (share_a - share_b) +
                3 * gap * (share_a * b->second - share_b * a->second);
    a->second += b->second + between;
    sum_add(&a->mean, gap * share_b);
    a->mean = sum_of(a->mean.value, a->mean.error);
}

void vibration_moments_merge(Moments *moments, const Moments *other)
{
    if (other->count == 0)
        return;
    if (moments->count == 0) {
        *moments = *other;
        return;
    }
    bool has_nan = isnan(moments->least) || isnan(other->least);
    moments->least = has_nan ? NAN : min_double(moments->least, other->least);
    moments->most = has_nan ? NAN : max_double(moments->most, other->most);
    if (vibration_moments_finite(moments)) {
        Moments scaled = *other;
        rescale(moments, exponent_for(peak_of(moments)));
        rescale(&scaled, moments->exponent);
        merge_sums(moments, &scaled);
    }
    moments->count += other->count;
}

Statistics vibration_statistics(const Moments *moments)
{
    Statistics result = {.count = moments->count,
                         .peak = peak_of(moments),
                         .peak_to_peak = moments->most - moments->least,
                         .has_crest = true,
                         .has_shape = true};
    if (!vibration_moments_finite(moments)) {
        result.mean = moments->least + moments->most;
        result.rms = result.peak;
        result.ac_rms = result.crest = result.skewness = result.kurtosis = NAN;
        return result;
    }

    double count = (double)moments->count;
    double mean = sum_total(moments->mean);
    double variance = moments->second / count;
    double rms = sqrt(mean * mean + variance);
    result.mean = times_power_of_two(mean, moments->exponent);
    /* Rounding must not carry the largest doubles to infinity. */
    result.rms = min_double(times_power_of_two(rms, moments->exponent), result.peak);
    result.ac_rms = min_double(times_power_of_two(sqrt(variance), moments->exponent), result.peak);
    result.has_crest = rms > 0;
    if (result.has_crest)
        result.crest = times_power_of_two(result.peak, -moments->exponent) / rms;
    result.has_shape = variance > 0;
    if (result.has_shape) {
        result.skewness = moments->third / count / (variance * sqrt(variance));
        result.kurtosis = moments->fourth / count / (variance * variance);
    }
    return result;
}
