/* Rows with losses and uneven times, against the sine that they were taken from. */
#include "vibration/sensor/resample.h"

#include "vibration/signals.h"

enum { COUNT = 2000 };
#define CYCLES_A_SAMPLE 0.02

typedef struct {
    double times[COUNT], samples[COUNT];
    int count;
} Rows;

static void add_row(Rows *rows, double time, double place)
{
    rows->times[rows->count] = time;
    rows->samples[rows->count++] = sin(FULL_TURN * CYCLES_A_SAMPLE * place);
}

TEST(vibration_resample_puts_each_sample_in_its_place)
{
    Random random = random_from_seed(1);
    for (int trial = 0; trial < 300; trial++) {
        double rate = 20 + 460 * random_unit(&random), loss = 0.5 * random_unit(&random);
        Rows rows = {0};
        for (int i = COUNT - 1, run = 0; i >= 0; i--) {
            run = i > 0 && i < COUNT - 1 && run < 3 && random_unit(&random) < loss ? run + 1 : 0;
            /* In milliseconds: rounded, or late by up to a third of a period. */
            double late = trial % 2 ? 0 : random_unit(&random) / 3,
                   time = 1e12 + 1000 * (i + late) / rate;
            if (run == 0)
                add_row(&rows, trial % 2 ? round(time) : time, i);
        }
        Resampled burst = vibration_resample(rows.times, rows.samples, rows.count, 1000);
        CHECK_THAT(burst.count == COUNT && burst.lost == COUNT - rows.count,
                   "trial %d: %d samples. %s", trial, burst.count, burst.detail);
        CHECK_NEAR(burst.rate / rate, 1, 1e-3);
        for (int i = 0; i < COUNT; i++)
            CHECK_NEAR(burst.samples[i], sin(FULL_TURN * CYCLES_A_SAMPLE * i), 0.01);
    }
}

TEST(vibration_resample_interpolates_times_without_a_grid)
{
    Random random = random_from_seed(2);
    Rows rows = {0};
    for (double time = 0; rows.count < COUNT; time += 2 * random_unit(&random))
        add_row(&rows, time, time);
    Resampled burst = vibration_resample(rows.times, rows.samples, rows.count, 1);
    CHECK_NEAR(burst.rate, 1, 0.05);
    for (int i = 0; i < burst.count; i++)
        CHECK_NEAR(burst.samples[i], sin(FULL_TURN * CYCLES_A_SAMPLE * i / burst.rate), 0.01);
}

static void resample(void *argument)
{
    const Rows *rows = argument;
    Resampled burst = vibration_resample(rows->times, rows->samples, rows->count, 1);
    CHECK(burst.samples != NULL || burst.detail != NULL);
    CHECK(burst.samples == NULL || burst.count <= 11 * rows->count);
}

TEST(vibration_resample_takes_any_times)
{
    static const double scales[] = {1, 5e-324, 1e-300, 1e15, 1e300, 8e307};
    Random random = random_from_seed(3);
    Rows rows = {0};
    for (int trial = 0; trial < 20000; trial++) {
        rows.count = 0;
        for (int left = random_between(&random, 1, 12); left > 0; left--) {
            double time =
                trial % 4 ? random_between(&random, -8, 8) / 4.0 : pow(random_unit(&random), 9);
            add_row(&rows, time * scales[trial % 7 ? trial / 7 % 6 : left % 6], left);
        }
        resample(&rows);
    }
    CHECK_SURVIVES_FAULTS(resample, &rows);
}
