/* The RMS velocity within a band, from acceleration or velocity. */
#ifndef DMMS_VIBRATION_LEVEL_VELOCITY_H
#define DMMS_VIBRATION_LEVEL_VELOCITY_H

#include "vibration/record.h"

#define STANDARD_GRAVITY 9.80665

/* What a sample of 1 stands for. */
typedef struct {
    double size; /* in m/s², or in m/s for a velocity */
    bool is_velocity;
} SampleUnit;

/* In mm/s. The band starts above 0. */
double vibration_velocity(const Record *record, SampleUnit unit, Band band, BandWarnings *warnings);

#endif
