/* Transforms of every kind of length, and the cache of plans. */
#include "vibration/fourier/fft.h"

#include "vibration/signals.h"
#include "vibration/spectra/spectrum.h"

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

static void transform(void *length)
{
    vibration_spectrum(&(Record){noise(*(int *)length, 1), *(int *)length, 1}, *(int *)length);
}

TEST(vibration_fft_survives_faults)
{
    /* A first run makes the plans, so that the later ones allocate alike. */
    int lengths[] = {PRIME_PAST_PLANS, 17 * 4096};
    for (int i = 0; i < LENGTH_OF(lengths); i++) {
        transform(&lengths[i]);
        CHECK_SURVIVES_FAULTS(transform, &lengths[i]);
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
