/*
 * A band's mean square velocity with no window, so that every moment of a record counts alike. The
 * velocity is mirrored at the record's ends, where it then has no jump, only a kink.
 */
#ifndef DMMS_VIBRATION_LEVEL_EVEN_POWER_H
#define DMMS_VIBRATION_LEVEL_EVEN_POWER_H

#include "vibration/record.h"

/* Of samples over `unit`; where they are integrated, time counts in samples. */
typedef struct {
    double inside; /* the band, without the kinks */
    double kinks;  /* what has their shape. Drift and tones below the band end up here. */
    double above;  /* past the band's upper end */
} EvenPower;

/* Takes the record in pieces of about `piece` samples. */
EvenPower vibration_even_power(const Record *record, int piece, Band band, bool integrates,
                               double unit);

#endif
