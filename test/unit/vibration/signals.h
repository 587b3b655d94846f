/* Test signals. */
#ifndef DMMS_TEST_VIBRATION_SIGNALS_H
#define DMMS_TEST_VIBRATION_SIGNALS_H

#include "common/random.h"
#include "unit.h"
#include "vibration/angle.h"

/* Uniform between -1 and 1. */
static inline double *noise(int count, uint64_t seed)
{
    Random random = random_from_seed(seed);
    double *samples = NEW(double, count);
    for (int i = 0; i < count; i++)
        samples[i] = 2 * random_unit(&random) - 1;
    return samples;
}

static inline double *sine(int count, double amplitude, double cycles_a_sample)
{
    double *samples = NEW(double, count);
    for (int i = 0; i < count; i++)
        samples[i] = amplitude * sin(FULL_TURN * cycles_a_sample * i + 1);
    return samples;
}

#endif
