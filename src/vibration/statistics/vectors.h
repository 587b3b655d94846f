/*
 * The inner loops of the statistics, in vector code chosen at run time. Every variant adds in the
 * same order, so results do not depend on the processor. Give them at most VECTOR_BLOCK samples:
 * that fits the first-level cache, and keeps the rounding error of a plain sum small.
 */
#ifndef DMMS_VIBRATION_STATISTICS_VECTORS_H
#define DMMS_VIBRATION_STATISTICS_VECTORS_H

#include "vibration/samples.h"

#define VECTOR_BLOCK 1024

typedef struct {
    double least, most;
    double sum; /* of the distances from the first value; not finite if a value is not */
} Extent;

/* Sums of the first four powers of the distances from an origin. */
typedef struct {
    double first, second, third, fourth;
} PowerSums;

double vibration_sum_squares(Samples samples);
/* Returns the samples as doubles: where they lie, or else converted into `room`. */
const double *vibration_widen(Samples samples, double *room);
Extent vibration_extent(const double *values, int count);
PowerSums vibration_power_sums(const double *values, int count, double origin);

#endif
