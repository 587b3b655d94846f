#include "vibration/fourier/fft.h"
#include "vibration/level/velocity.h"
#include "vibration/spectra/envelope.h"
#include "vibration/signals.h"

#define PRIME_PAST_PLANS 65537

static void check_against_definition(int length)
{
    HostScope *scope = host_scope_begin();
    double *samples = vibration_fft_alloc(length, sizeof *samples);
    memcpy(samples, noise(length, length), length * sizeof *samples);
    Complex *lines = vibration_fft_alloc(length / 2 + 1, sizeof *lines);
    vibration_real_fft(samples, lines, length);

    int checked[] = {0, 1, length / 7, length / 3, length / 2};
    for (int c = 0; c < LENGTH_OF(checked); c++) {
        Complex error = lines[checked[c]];
        for (int i = 0; i < length; i++) {
            double angle = -FULL_TURN * (double)((int64_t)checked[c] * i % length) / length;
            error.re -= samples[i] * cos(angle);
            error.im -= samples[i] * sin(angle);
        }
        CHECK_THAT(complex_power(error) < 1e-25 * length, "line %d of %d is off by %g", checked[c],
                   length, sqrt(complex_power(error)));
    }
    host_scope_end(scope);
}

TEST(vibration_fft_follows_its_definition)
{
    for (int length = 2; length <= 40; length++)
        check_against_definition(length);
    check_against_definition(65521);            /* a prime with a plan */
    check_against_definition(3 * 40009);        /* a narrow table */
    check_against_definition(600000);           /* a square one */
    check_against_definition(PRIME_PAST_PLANS); /* a convolution */
    check_against_definition(2 * 150001);       /* a convolution by tables */
}

TEST(vibration_plans_are_kept_within_bounds)
{
    check_against_definition(512);
    long made = vibration_plan_cache_use().plans_made;
    for (int i = 0; i < 2 * PLAN_CACHE_PLANS; i++) {
        check_against_definition(700 + i);
        check_against_definition(512);
    }
    CHECK(vibration_plan_cache_use().plans_made == made + 2L * PLAN_CACHE_PLANS);
    CHECK(vibration_plan_cache_use().plans == PLAN_CACHE_PLANS);

    for (int length = 400000; length <= 500000; length += 50000)
        check_against_definition(length);
    CHECK(vibration_plan_cache_use().points <= PLAN_CACHE_POINTS);
}

/* Parseval's theorem, with the window's weights. */
TEST(vibration_density_sums_to_the_windowed_variance)
{
    for (int count = 3; count < 70; count++) {
        Record record = {noise(count, count), count, 7};
        double mean = 0, variance = 0, area = 0;
        for (int i = 0; i < count; i++)
            mean += record.samples[i] / count;
        for (int i = 0; i < count; i++)
            variance += pow((record.samples[i] - mean) * pow(sin(HALF_TURN * i / count), 2), 2);
        Spectrum spectrum = vibration_spectrum(&record, count);
        for (int line = 0; line < vibration_line_count(&spectrum); line++)
            area += vibration_density(&spectrum, line) * record.rate / count;
        CHECK_NEAR(area, variance / (0.375 * count), 1e-14);
    }
}

TEST(vibration_spectrum_averages_segments_of_any_size)
{
    /* Three segments, side by side: silent, tiny and huge. */
    double *samples = sine(192, 1, 0.25);
    for (int i = 0; i < 192; i++)
        samples[i] *= (double[]){0, 1e-200, 3e200}[i / 64];
    Spectrum spectrum = vibration_welch(&(Record){samples, 192, 64}, 64, 3, 64);
    CHECK_NEAR(vibration_line(&spectrum, 16).amplitude / 1e200, sqrt(3), 1e-13);
}

TEST(vibration_sine_at_nyquist_reads_true)
{
    Spectrum spectrum = vibration_spectrum(&(Record){(double[]){2, -2, 2, -2, 2, -2}, 6, 1}, 6);
    CHECK_NEAR(vibration_line(&spectrum, 3).amplitude, 2, 1e-14);
}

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

static void analyse(void *count)
{
    Record record = {noise(*(int *)count, 1), *(int *)count, 4000};
    vibration_spectrum(&record, 100);
    vibration_envelope(&record, (Band){500, 1500}, &(BandWarnings){0});
    vibration_velocity(&record, 1, (Band){10, 1000}, &(BandWarnings){0});
}

static void transform(void *length)
{
    vibration_spectrum(&(Record){noise(*(int *)length, 1), *(int *)length, 1}, *(int *)length);
}

TEST(vibration_spectra_survive_faults)
{
    /* A first run makes the plans, so that the later ones allocate alike. */
    int lengths[] = {1500, PRIME_PAST_PLANS, 17 * 4096};
    for (int i = 0; i < LENGTH_OF(lengths); i++) {
        void (*work)(void *) = i == 0 ? analyse : transform;
        work(&lengths[i]);
        CHECK_SURVIVES_FAULTS(work, &lengths[i]);
    }
}

TEST(vibration_plan_cache_survives_faults)
{
    for (int point = 1; point <= 16; point++) {
        int length = 900 + point;
        StandaloneCall call = {.fail_at_allocation = point % 2 ? 0 : point / 2,
                               .cancel_at_poll = point % 2 ? point / 2 + 1 : 0};
        standalone_call(&call, transform, &length);
        check_against_definition(length);
    }
}
