#include "vibration/statistics/rms.h"

#include <math.h>
#include <string.h>

#include "host/host.h"
#include "vibration/statistics/vectors.h"

/* A sensor that is switched off sends many such blocks. */
static bool is_silent(const double *values, int count)
{
    static const double zeros[VECTOR_BLOCK];
    /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): -0 only takes the slower way */
    return memcmp(values, zeros, count * sizeof *values) == 0;
}

static void add_unusual_block(Squares *squares, Samples block)
{
    double room[VECTOR_BLOCK];
    const double *values = vibration_widen(block, room);
    if (is_silent(values, block.count)) {
        squares->count += block.count;
        return;
    }
    for (int i = 0; i < block.count; i++)
        vibration_squares_add(squares, values[i]);
}

Squares vibration_squares_of(Samples samples)
{
    Squares squares = {0};
    for (int start = 0; start < samples.count; start += VECTOR_BLOCK) {
        host_poll();
        Samples block = samples_part(samples, start, VECTOR_BLOCK);
        double sum = vibration_sum_squares(block);
        if (vibration_is_ordinary_square(sum)) {
            sum_add(&squares.ordinary, sum);
            squares.count += block.count;
        } else {
            add_unusual_block(&squares, block);
        }
    }
    return squares;
}

static void merge_sum(Sum *sum, Sum other)
{
    sum_add(sum, other.value);
    sum->error += other.error;
}

void vibration_squares_merge(Squares *squares, const Squares *other)
{
    squares->count += other->count;
    merge_sum(&squares->ordinary, other->ordinary);
    merge_sum(&squares->small, other->small);
    merge_sum(&squares->large, other->large);
}

double vibration_rms(const Squares *squares)
{
    if (!isfinite(squares->large.value))
        return isnan(squares->large.value) ? NAN : INFINITY;

    double count = (double)squares->count;
    double large = sum_total(squares->large);
    double ordinary = sum_total(squares->ordinary);
    double small = sum_total(squares->small);
    if (large > 0)
        return sqrt((large + ordinary / RMS_SCALE / RMS_SCALE) / count) * RMS_SCALE;
    if (ordinary > 0)
        return sqrt((ordinary + small / RMS_SCALE / RMS_SCALE) / count);
    return sqrt(small / count) / RMS_SCALE;
}
