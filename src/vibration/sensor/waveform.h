/* Puts timed samples in order, checks that they are evenly spaced, and finds their rate. */
#ifndef DMMS_VIBRATION_SENSOR_WAVEFORM_H
#define DMMS_VIBRATION_SENSOR_WAVEFORM_H

#include <stdbool.h>

typedef struct {
    double ticks_per_second;
    const char *(*describe)(double time); /* for messages */
    bool has_warned;                      /* so that a query over many bursts warns once */
} Clock;

/*
 * Takes at least one finite time, writes the samples to `ordered`, and returns the rate in Hz, or
 * NaN for a single sample. A duplicate time, a gap or a changing rate is an error.
 */
double vibration_waveform(const double *times, const double *samples, int count, Clock *clock,
                          double *ordered);

/* Writes the samples to `ordered`, and returns their times: `times` itself if that was in order. */
const double *vibration_put_in_order(const double *times, const double *samples, int count,
                                     double *ordered);
/* In Hz, of two or more rising times that lie `places` periods after the first. */
double vibration_fitted_rate(const double *times, const double *places, int count,
                             double ticks_per_second);

#endif
