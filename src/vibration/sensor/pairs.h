/* Pairs of numbers that an aggregate must keep: two probes' samples, or times and samples. */
#ifndef DMMS_VIBRATION_SENSOR_PAIRS_H
#define DMMS_VIBRATION_SENSOR_PAIRS_H

#include "host/host.h"

#define VIBRATION_MAX_PAIRS 20000000

/* Start from {0}. */
typedef struct {
    double *x, *y;
    int count, capacity;
} Pairs;

void vibration_pairs_append(Pairs *pairs, const double *x, const double *y, int count);

#endif
