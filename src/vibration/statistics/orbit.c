#include "vibration/statistics/orbit.h"

#include <float.h>
#include <math.h>

#include "common/compare.h"
#include "host/host.h"
#include "vibration/angle.h"
#include "vibration/statistics/moments.h"

#define BLOCK 1024

/* Turns a probe's samples into distances from its mean, in a unit that both probes share. */
typedef struct {
    const double *samples;
    Moments moments;
    double scale, to_unit;
} Probe;

typedef struct {
    double farthest_squared;
    double distance, xx, yy, xy;
} Spread;

static Probe probe_of(const double *samples, int count)
{
    Moments moments = vibration_moments_of(samples_of_doubles(samples, count));
    return (Probe){samples, moments, ldexp(1, -moments.exponent), 0};
}

/* A probe that stands still, however far out, must not set the unit. */
static int unit_exponent(const Probe *x, const Probe *y)
{
    if (x->moments.second == 0)
        return y->moments.exponent;
    if (y->moments.second == 0)
        return x->moments.exponent;
    return max_int(x->moments.exponent, y->moments.exponent);
}

static double offset_at(const Probe *probe, int i)
{
    return vibration_deviation(&probe->moments, probe->samples[i] * probe->scale) * probe->to_unit;
}

static Spread spread_of(const Probe *x, const Probe *y, int count)
{
    Spread total = {0};
    for (int start = 0; start < count; start += BLOCK) {
        host_poll();
        Spread block = {0};
        for (int i = start; i < min_int(start + BLOCK, count); i++) {
            double dx = offset_at(x, i), dy = offset_at(y, i);
            double squared = dx * dx + dy * dy;
            total.farthest_squared = max_double(squared, total.farthest_squared);
            block.distance += sqrt(squared);
            block.xx += dx * dx;
            block.yy += dy * dy;
            block.xy += dx * dy;
        }
        total.distance += block.distance;
        total.xx += block.xx;
        total.yy += block.yy;
        total.xy += block.xy;
    }
    return total;
}

/* A point that runs round an ellipse has a variance of half a semi-axis squared along each axis. */
static void fit_ellipse(const Spread *spread, int count, int exponent, Orbit *orbit)
{
    double both = spread->xx + spread->yy;
    double excess = hypot(spread->xx - spread->yy, 2 * spread->xy);
    orbit->semi_major = ldexp(sqrt((both + excess) / count), exponent);
    orbit->semi_minor = ldexp(sqrt(max_double(both - excess, 0) / count), exponent);

    /* Rounding noise must not turn a circle, or flip an upright ellipse to -90 degrees. */
    double noise = BLOCK * DBL_EPSILON * both;
    double sine = fabs(spread->xy) > noise ? 2 * spread->xy : 0;
    double cosine = fabs(spread->xx - spread->yy) > noise ? spread->xx - spread->yy : 0;
    orbit->angle = atan2(sine, cosine) / 2 / DEGREE;
}

Orbit vibration_orbit(const double *x, const double *y, int count)
{
    Probe probes[] = {probe_of(x, count), probe_of(y, count)};
    Statistics along_x = vibration_statistics(&probes[0].moments);
    Statistics along_y = vibration_statistics(&probes[1].moments);
    Orbit orbit = {.count = count,
                   .centre_x = along_x.mean,
                   .centre_y = along_y.mean,
                   .peak_to_peak_x = along_x.peak_to_peak,
                   .peak_to_peak_y = along_y.peak_to_peak};
    if (!isfinite(orbit.centre_x) || !isfinite(orbit.centre_y)) {
        orbit.radius = orbit.mean_radius = orbit.semi_major = orbit.semi_minor = orbit.angle = NAN;
        return orbit;
    }

    int exponent = unit_exponent(&probes[0], &probes[1]);
    for (int i = 0; i < LENGTH_OF(probes); i++)
        probes[i].to_unit = ldexp(1, min_int(probes[i].moments.exponent - exponent, 0));
    Spread spread = spread_of(&probes[0], &probes[1], count);
    orbit.radius = ldexp(sqrt(spread.farthest_squared), exponent);
    orbit.mean_radius = ldexp(spread.distance / count, exponent);
    fit_ellipse(&spread, count, exponent, &orbit);
    return orbit;
}
