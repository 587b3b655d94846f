/* The median and other quantiles of a few values, without sorting them. */
#ifndef DMMS_VIBRATION_MEDIAN_H
#define DMMS_VIBRATION_MEDIAN_H

/* The value that a `share` of the others lie below, of at least one value. Reorders them. */
double vibration_quantile(double *values, int count, double share);
/* The same, but leaves them as they are. */
double vibration_quantile_of_copy(const double *values, int count, double share);

static inline double vibration_median(double *values, int count)
{
    return vibration_quantile(values, count, 0.5);
}

#endif
