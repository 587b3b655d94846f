/*
 * The root mean square, in constant memory. As in Blue's norm, squares that could overflow or
 * underflow are scaled and summed apart, so that ordinary samples need no scaling at all.
 */
#ifndef DMMS_VIBRATION_STATISTICS_RMS_H
#define DMMS_VIBRATION_STATISTICS_RMS_H

#include <stdbool.h>
#include <stdint.h>

#include "vibration/samples.h"
#include "vibration/sum.h"

#define RMS_SCALE 0x1p600

/* Start from {0}. */
typedef struct {
    int64_t count;
    Sum ordinary;
    Sum small; /* of (sample × RMS_SCALE)² */
    Sum large; /* of (sample / RMS_SCALE)², and of NaN and infinity */
} Squares;

static inline bool vibration_is_ordinary_square(double square)
{
    return square >= 1 / RMS_SCALE && square <= RMS_SCALE;
}

static inline void vibration_squares_add(Squares *squares, double sample)
{
    double square = sample * sample;
    squares->count++;
    if (__builtin_expect(vibration_is_ordinary_square(square), true))
        sum_add(&squares->ordinary, square);
    else if (square < 1)
        sum_add(&squares->small, (sample * RMS_SCALE) * (sample * RMS_SCALE));
    else
        sum_add(&squares->large, (sample / RMS_SCALE) * (sample / RMS_SCALE));
}

Squares vibration_squares_of(Samples samples);
void vibration_squares_merge(Squares *squares, const Squares *other);
/* Of at least one sample. */
double vibration_rms(const Squares *squares);

#endif
