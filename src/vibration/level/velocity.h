/* The RMS velocity within a band, from acceleration. */
#ifndef DMMS_VIBRATION_LEVEL_VELOCITY_H
#define DMMS_VIBRATION_LEVEL_VELOCITY_H

#include "vibration/record.h"

#define STANDARD_GRAVITY 9.80665

/* In mm/s. A sample of 1 is `unit` m/s². The band starts above 0. */
double vibration_velocity(const Record *record, double unit, Band band, BandWarnings *warnings);

#endif
