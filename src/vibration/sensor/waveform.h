/* Puts timed samples in order, checks that they are evenly spaced, and finds their rate. */
#ifndef DMMS_VIBRATION_SENSOR_WAVEFORM_H
#define DMMS_VIBRATION_SENSOR_WAVEFORM_H

typedef struct {
    double ticks_per_second;
    const char *(*describe)(double time); /* for messages */
} Clock;

/*
 * Takes at least one finite time, writes the samples to `ordered`, and returns the rate in Hz, or
 * NaN for a single sample. A duplicate time, a gap or a changing rate is an error.
 */
double vibration_waveform(const double *times, const double *samples, int count, const Clock *clock,
                          double *ordered);

#endif
