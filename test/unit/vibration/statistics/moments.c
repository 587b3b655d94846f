/* Statistics of arrays, moving frames and orbits, against plain sums. */
#include "vibration/sensor/pairs.h"
#include "vibration/signals.h"
#include "vibration/statistics/frame.h"
#include "vibration/statistics/orbit.h"
#include "vibration/statistics/rms.h"

static void check_against_two_passes(Moments moments, const double *samples, int count)
{
    long double mean = 0, second = 0, third = 0, fourth = 0;
    double peak = 0;
    for (int i = 0; i < count; i++)
        mean += samples[i];
    mean /= count;
    for (int i = 0; i < count; i++) {
        long double distance = samples[i] - mean;
        second += distance * distance / count;
        third += distance * distance * distance / count;
        fourth += distance * distance * distance * distance / count;
        peak = fmax(peak, fabs(samples[i]));
    }
    Statistics got = vibration_statistics(&moments);
    CHECK(got.count == count && got.peak == peak && got.has_shape == (second > 0));
    CHECK_NEAR(got.mean, (double)mean, 1e-14 * peak);
    CHECK_NEAR(got.ac_rms, (double)sqrtl(second), 1e-13 * peak);
    if (got.has_shape) {
        CHECK_NEAR(got.skewness, (double)(third / second / sqrtl(second)), 1e-12);
        CHECK_NEAR(got.kurtosis, (double)(fourth / second / second), 1e-12);
    }
}

TEST(vibration_every_type_and_length_gives_the_same)
{
    for (int count = 1; count < 2200; count += count < 40 ? 1 : 123) {
        double *doubles = noise(count, count), squares = 0;
        float *floats = NEW(float, count);
        int16_t *shorts = NEW(int16_t, count);
        int32_t *integers = NEW(int32_t, count);
        int64_t *longs = NEW(int64_t, count);
        for (int i = 0; i < count; i++) {
            longs[i] = integers[i] = shorts[i] = (int16_t)(32767 * doubles[i]);
            doubles[i] = floats[i] = shorts[i];
            squares += doubles[i] * doubles[i];
        }
        const void *values[] = {[SAMPLE_DOUBLE] = doubles,
                                [SAMPLE_FLOAT] = floats,
                                [SAMPLE_INT16] = shorts,
                                [SAMPLE_INT32] = integers,
                                [SAMPLE_INT64] = longs};
        for (int type = 0; type < LENGTH_OF(values); type++) {
            Samples samples = {values[type], count, type};
            Squares sums = vibration_squares_of(samples);
            CHECK(vibration_rms(&sums) == sqrt(squares / count));
            check_against_two_passes(vibration_moments_of(samples), doubles, count);
        }
    }
}

TEST(vibration_nan_shows_at_every_place)
{
    for (int place = 0; place < 37; place++) {
        double *samples = noise(37, 1);
        samples[place] = NAN;
        Squares squares = vibration_squares_of(samples_of_doubles(samples, 37));
        Moments moments = vibration_moments_of(samples_of_doubles(samples, 37));
        CHECK(isnan(vibration_rms(&squares)) && isnan(vibration_statistics(&moments).peak));
    }
}

TEST(vibration_long_records_stay_accurate)
{
    enum { COUNT = 1000000 };
    const double *samples = sine(COUNT, 1, 0.01);
    Squares squares = {0};
    RunningMoments running = {0};
    Frame *frame = vibration_frame_new();
    for (int i = 0; i < COUNT; i++) {
        vibration_squares_add(&squares, samples[i]);
        vibration_running_add(&running, samples[i]);
        vibration_frame_add(frame, samples[i]);
    }
    CHECK_NEAR(vibration_rms(&squares), sqrt(0.5), 1e-14);
    Moments ways[] = {vibration_moments_of(samples_of_doubles(samples, COUNT)),
                      vibration_running_total(&running), vibration_frame_total(frame)};
    for (int way = 0; way < LENGTH_OF(ways); way++) {
        CHECK_NEAR(vibration_statistics(&ways[way]).ac_rms, sqrt(0.5), 1e-12);
        CHECK_NEAR(vibration_statistics(&ways[way]).kurtosis, 1.5, 1e-11);
    }
}

TEST(vibration_frame_follows_any_order_of_steps)
{
    enum { COUNT = 4000 };
    const double *samples = noise(COUNT, 2);
    Random random = random_from_seed(3);
    Frame *frame = vibration_frame_new();
    for (int oldest = 0, end = 0; end < COUNT;) {
        bool grows = end / 300 % 2 == 0;
        if (oldest == end || random_unit(&random) < (grows ? 0.8 : 0.35)) {
            vibration_frame_add(frame, samples[end++]);
        } else {
            vibration_frame_remove_oldest(frame);
            oldest++;
        }
        CHECK(vibration_frame_total(frame).count == end - oldest);
        if (oldest < end)
            check_against_two_passes(vibration_frame_total(frame), samples + oldest, end - oldest);
    }
}

static void slide(void *steps)
{
    Frame *frame = vibration_frame_new();
    for (int i = 0; i < *(int *)steps; i++) {
        vibration_frame_add(frame, i);
        if (i >= 200)
            vibration_frame_remove_oldest(frame);
    }
}

TEST(vibration_frame_memory_does_not_grow_with_the_partition)
{
    StandaloneCall few = {0}, many = {0};
    CHECK(standalone_call(&few, slide, &(int){1000}));
    CHECK(standalone_call(&many, slide, &(int){100000}));
    CHECK(many.peak_bytes == few.peak_bytes);
}

TEST(vibration_orbit_of_a_small_circle_far_out)
{
    Orbit orbit =
        vibration_orbit((double[]){1e15 + 1, 1e15, 1e15 - 1, 1e15}, (double[]){0, 1, 0, -1}, 4);
    CHECK(orbit.radius == 1 && orbit.semi_major == 1 && orbit.semi_minor == 1 && orbit.angle == 0);
    CHECK(vibration_orbit((double[]){1e300, 1e300}, (double[]){1e-300, -1e-300}, 2).radius ==
          1e-300);
}

static void summarize(void *unused)
{
    (void)unused;
    Pairs pairs = {0};
    for (int i = 0; i < 3; i++)
        vibration_pairs_append(&pairs, noise(5000, i), noise(5000, i + 3), 5000);
    vibration_orbit(pairs.x, pairs.y, pairs.count);
    vibration_squares_of(samples_of_doubles(pairs.x, pairs.count));
    slide(&(int){1000});
}

TEST(vibration_statistics_survive_faults)
{
    CHECK_SURVIVES_FAULTS(summarize, NULL);
}
