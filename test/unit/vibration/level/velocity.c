/* Velocity: every part of a record counts alike. */
#include "vibration/level/velocity.h"

#include "vibration/signals.h"

TEST(vibration_velocity_hears_all_of_a_long_record)
{
    enum { RATE = 2048, COUNT = 60 * RATE, BURST = 6 * RATE };
    for (int start = BURST; start < COUNT - BURST; start += 2 * BURST) {
        double *samples = NEW(double, COUNT);
        memcpy(samples + start, sine(BURST, 1, 200.0 / RATE), BURST * sizeof *samples);
        double velocity = vibration_velocity(&(Record){samples, COUNT, RATE}, 1, (Band){10, 1000},
                                             &(BandWarnings){0});
        CHECK_NEAR(velocity / (1000 / (FULL_TURN * 200) * sqrt(0.5 * BURST / COUNT)), 1, 0.03);
    }
}

static void integrate(void *unused)
{
    (void)unused;
    vibration_velocity(&(Record){noise(1500, 1), 1500, 4000}, 1, (Band){10, 1000},
                       &(BandWarnings){0});
}

TEST(vibration_velocity_survives_faults)
{
    integrate(NULL); /* makes the plans, so that the later runs allocate alike */
    CHECK_SURVIVES_FAULTS(integrate, NULL);
}
