/* A failing sensor is told from a coarse or a quiet one. */
#include "vibration/sensor/quality.h"

#include "vibration/signals.h"

enum { COUNT = 5000 };

TEST(vibration_quality_passes_sines_however_they_are_rounded)
{
    static const double frequencies[] = {0.25, 0.125, 0.1, 0.05, 0.01, 0.0234, 0.002, 0.001};
    for (int f = 0; f < LENGTH_OF(frequencies); f++)
        for (int bits = 0; bits < 24; bits++) {
            double *samples = sine(COUNT, bits == 0 ? 1 : ldexp(13.7, bits), frequencies[f]);
            for (int i = 0; i < COUNT && bits > 0; i++)
                samples[i] = round(samples[i]);
            Quality quality = vibration_quality(samples, COUNT);
            CHECK_THAT(quality.status == QUALITY_OK, "%g, %d bits: %s", frequencies[f], bits,
                       quality.detail);
        }
}

TEST(vibration_quality_measures_clipping)
{
    double *samples = sine(COUNT, 2, 0.0234567);
    for (int i = 0; i < COUNT; i++)
        samples[i] = fmin(samples[i], 1);
    Quality quality = vibration_quality(samples, COUNT);
    CHECK(quality.status == QUALITY_CLIPPED);
    CHECK_NEAR(quality.clipped, 1 / 3.0, 0.005);
}

TEST(vibration_quality_measures_what_is_stuck_or_missing)
{
    double *samples = noise(COUNT, 1);
    for (int i = 3 * COUNT / 4; i < COUNT; i++)
        samples[i] = 0.5;
    Quality quality = vibration_quality(samples, COUNT);
    CHECK(quality.status == QUALITY_STUCK && quality.stuck == 0.25 && quality.clipped == 0);
    samples[0] = NAN;
    samples[9] = -INFINITY;
    quality = vibration_quality(samples, COUNT);
    CHECK(quality.status == QUALITY_INCOMPLETE && quality.missing == 2.0 / COUNT);
}
