/* How fast a series grows, by a slope and a test that outliers do not sway. */
#ifndef DMMS_VIBRATION_LEVEL_GROWTH_H
#define DMMS_VIBRATION_LEVEL_GROWTH_H

typedef struct {
    double slope; /* Theil and Sen's; NaN without two different times */
    /* Mann and Kendall's test, in standard deviations of what chance gives. Negative for a fall. */
    double certainty;
} Growth;

/* The times rise. */
Growth vibration_growth(const double *times, const double *levels, int count);

#endif
