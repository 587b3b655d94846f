/* Rounded times are told from lost samples. */
#include "vibration/sensor/waveform.h"
#include "vibration/signals.h"

/* Samples whose times are rounded to milliseconds, and come latest first. */
typedef struct {
    double rate, start;
    int count;
    int lost; /* the sample that is left out, if above 0 */
} Recording;

static const char *describe(double time)
{
    return host_format("%.0f ms", time);
}

static void assemble(void *argument)
{
    const Recording *recording = argument;
    int count = recording->count;
    double *times = NEW(double, count), *samples = NEW(double, count);
    for (int i = 0; i < count; i++) {
        int tick = i + (recording->lost > 0 && i >= recording->lost);
        times[count - 1 - i] = round(recording->start + 1000 * tick / recording->rate);
        samples[count - 1 - i] = i;
    }
    double *ordered = NEW(double, count);
    double rate = vibration_waveform(times, samples, count, &(Clock){1000, describe}, ordered);
    CHECK_NEAR(rate, recording->rate, 3 * rate / (times[0] - times[count - 1]));
    for (int i = 0; i < count; i++)
        CHECK(ordered[i] == i);
}

TEST(vibration_waveform_tells_rounding_from_a_gap)
{
    Random random = random_from_seed(1);
    for (int trial = 0; trial < 20000; trial++) {
        Recording recording = {.rate = 20 + 480 * random_unit(&random)};
        recording.start = 1e12 + random_unit(&random);
        recording.count = random_between(&random, 12, 80);
        assemble(&recording);
        recording.lost = random_between(&random, 1, recording.count - 1);
        CHECK_FAILS(assemble, &recording, ERR_INVALID_VALUE, "gap in the waveform");
    }
}

TEST(vibration_waveform_takes_a_clock_little_finer_than_the_samples)
{
    assemble(&(Recording){.rate = 800, .count = 500});
    assemble(&(Recording){.rate = 512, .count = 500});
}

TEST(vibration_waveform_survives_faults)
{
    Recording recording = {.rate = 300, .count = 5000};
    CHECK_SURVIVES_FAULTS(assemble, &recording);
}
