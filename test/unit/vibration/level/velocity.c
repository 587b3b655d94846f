/* Velocity: every part of a record counts alike. */
#include "vibration/level/velocity.h"

#include "vibration/signals.h"

TEST(vibration_velocity_hears_all_of_a_long_record)
{
    enum { RATE = 2048, COUNT = 60 * RATE, BURST = 6 * RATE };
    for (int start = BURST; start < COUNT - BURST; start += 2 * BURST) {
        double *samples = NEW(double, COUNT);
        memcpy(samples + start, sine(BURST, 1, 200.0 / RATE), BURST * sizeof *samples);
        double velocity = vibration_velocity(&(Record){samples, COUNT, RATE}, (SampleUnit){1},
                                             (Band){10, 1000}, &(BandWarnings){0});
        CHECK_NEAR(velocity / (1000 / (FULL_TURN * 200) * sqrt(0.5 * BURST / COUNT)), 1, 0.03);
    }
}

/* Of a sine of 1 m/s² that sounds for a `share` of the time. */
static double velocity_of_sine(double frequency, double share)
{
    return 1000 / (FULL_TURN * frequency) * sqrt(share / 2);
}

TEST(vibration_velocity_weighs_a_knock_alike_wherever_it_falls)
{
    enum { RATE = 4000, KNOCK = 1200 };
    for (int count = RATE; count < 7 * RATE; count += 5001)
        for (int step = 0; step <= 8; step++) {
            int start = step * (count - KNOCK) / 8;
            double *samples = NEW(double, count);
            /* Every other record also has gravity, and a sensor that is still settling. */
            for (int i = 0; i < count; i++)
                samples[i] = step % 2 * (9.81 + 0.2 * exp(-1.0 * i / RATE));
            for (int i = 0; i < KNOCK; i++)
                samples[start + i] += cos(FULL_TURN * 100 * (i + 0.5) / RATE);
            Record record = {samples, count, RATE};
            double expected = velocity_of_sine(100, 1.0 * KNOCK / count);
            CHECK_NEAR(
                vibration_velocity(&record, (SampleUnit){1}, (Band){10, 1000}, &(BandWarnings){0}) /
                    expected,
                1, 0.025);
            CHECK_NEAR(vibration_velocity(&record, (SampleUnit){1 / (FULL_TURN * 100), true},
                                          (Band){10, 1000}, &(BandWarnings){0}) /
                           expected,
                       1, 0.025);
        }
}

TEST(vibration_velocity_of_a_steady_sine_ignores_what_is_outside_the_band)
{
    enum { RATE = 5000 };
    Random random = random_from_seed(1);
    for (int trial = 0; trial < 100; trial++) {
        int count = random_between(&random, RATE, 2 * RATE);
        double frequency = 15 * pow(60, random_unit(&random)), sway = 1 + 3 * random_unit(&random);
        double *samples = sine(count, 1, frequency / RATE);
        for (int i = 0; i < count; i++)
            samples[i] += (trial % 2 * sway * sin(FULL_TURN * sway * i / RATE + trial) +
                           1500 * sin(FULL_TURN * 1500 * i / RATE)) /
                          frequency;
        double velocity = vibration_velocity(&(Record){samples, count, RATE}, (SampleUnit){1},
                                             (Band){10, 1000}, &(BandWarnings){0});
        CHECK_NEAR(velocity / velocity_of_sine(frequency, 1), 1, 0.002);
    }
}

static void integrate(void *unused)
{
    (void)unused;
    vibration_velocity(&(Record){noise(1500, 1), 1500, 4000}, (SampleUnit){1}, (Band){10, 1000},
                       &(BandWarnings){0});
}

TEST(vibration_velocity_survives_faults)
{
    integrate(NULL); /* makes the plans, so that the later runs allocate alike */
    CHECK_SURVIVES_FAULTS(integrate, NULL);
}
