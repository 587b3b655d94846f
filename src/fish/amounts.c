#include "fish/amounts.h"

#include <math.h>

#define GRAIN_TOLERANCE 1e-13

/* By continued fractions; 0 if it would exceed `most`. */
static double denominator(double ratio, double most)
{
    double before = 0, current = 1, rest = ratio;
    while (current <= most) {
        double scaled = ratio * current;
        if (fabs(scaled - round(scaled)) <= GRAIN_TOLERANCE * scaled)
            return current;
        if (rest == floor(rest))
            break;
        rest = 1 / (rest - floor(rest));
        double next = floor(rest) * current + before;
        before = current;
        current = next;
    }
    return 0;
}

double fish_grain(const double *values, int count, double finest)
{
    double grain = 0;
    for (int i = 0; i < count; i++) {
        host_poll();
        if (values[i] == 0)
            continue;
        if (grain == 0)
            grain = values[i];
        double parts = denominator(values[i] / grain, fmin(grain / finest, FISH_MAX_GRAINS));
        if (parts == 0)
            return 0;
        grain /= parts;
    }
    return grain;
}

double fish_tidy(double value, int digits)
{
    if (!(value > 0))
        return value;
    int places = digits - 1 - (int)floor(log10(value));
    /* Only these powers of ten are exact. */
    if (places < 0 || places > 22)
        return value;
    double scale = pow(10, places);
    return round(value * scale) / scale;
}
