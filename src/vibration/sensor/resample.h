/* Makes evenly spaced samples of ones that came with losses, repeats or uneven times. */
#ifndef DMMS_VIBRATION_SENSOR_RESAMPLE_H
#define DMMS_VIBRATION_SENSOR_RESAMPLE_H

typedef struct {
    double *samples; /* NULL if the rows make no burst; the numbers then mean nothing */
    int count;
    double rate; /* in Hz; NaN for one sample */
    int lost;
    double longest_gap; /* in seconds */
    const char *detail; /* what was done to the rows, or NULL if nothing */
} Resampled;

/* A row whose time or sample is not finite counts as lost. */
Resampled vibration_resample(const double *times, const double *samples, int count,
                             double ticks_per_second);

#endif
