/* Made-up histories of one sensor: what alerts, and what is forecast. */
#include "vibration/level/trend.h"

#include "vibration/signals.h"

static const TrendRules RULES = {NAN, 4, 0.1};

/* Around a level of 2, with a standard deviation of `scatter` times that. */
static Reading *history(int count, double a_day, double scatter, uint64_t seed)
{
    Reading *readings = NEW(Reading, count);
    const double *draws = noise(3 * count, seed);
    for (int i = 0; i < count; i++, draws += 3)
        readings[i] = (Reading){i / a_day, 2 * (1 + scatter * (draws[0] + draws[1] + draws[2]))};
    return readings;
}

TEST(vibration_trend_is_not_alerted_by_noise_loads_spikes_or_stops)
{
    int alerts = 0, forecasts = 0;
    for (int trial = 0; trial < 1000; trial++) {
        bool daily = trial % 5 == 0;
        int count = (daily ? 30 : 200) + trial % 67;
        Reading *readings = history(count, daily ? 1 : 24, 0.02 * (trial % 7), trial);
        for (int i = 0; i < count; i++) {
            if (trial % 5 == 1)
                readings[i].level *= 1 + 0.3 * sin(FULL_TURN * readings[i].time);
            if (trial % 5 == 2 && i % 24 > 17)
                readings[i].level *= 1.6;
            if (trial % 5 == 3 && i % 24 > 7)
                readings[i].level *= 0.02;
        }
        readings[trial % 2 ? count - 1 : trial % count].level *= trial % 5 == 3 ? 1 : 20;
        Trend trend = vibration_trend(readings, count, &RULES);
        alerts += trend.state != TREND_NORMAL;
        forecasts += !isnan(trend.reaches_alarm);
    }
    CHECK_THAT(alerts <= 2 && forecasts <= 2, "%d alerts, %d forecasts", alerts, forecasts);
}

TEST(vibration_trend_dates_a_rise_and_forecasts_its_alarm)
{
    enum { COUNT = 30 * 24 };
    for (int trial = 0; trial < 50; trial++) {
        Reading *readings = history(COUNT, 24, 0.02, trial);
        for (int i = 0; i < COUNT; i++)
            readings[i].level += 0.1 * fmax(0, readings[i].time - 20);
        Trend trend = vibration_trend(readings, COUNT, &RULES);
        CHECK(trend.state == TREND_ALERT);
        CHECK_NEAR(trend.baseline, 2, 0.02);
        CHECK_NEAR(trend.since, 21, 1);
        CHECK_NEAR(trend.growth, 0.1, 0.015);
        CHECK_NEAR(trend.reaches_alarm, 40, 1.5);
    }
}

TEST(vibration_trend_forecasts_nothing_from_a_step)
{
    enum { COUNT = 200 };
    int forecasts = 0;
    for (int step = 60; step <= COUNT - 5; step++) {
        Reading *readings = history(COUNT, 24, 0.01, step);
        for (int i = step; i < COUNT; i++)
            readings[i].level += 1;
        Trend trend = vibration_trend(readings, COUNT, &RULES);
        CHECK(trend.state == TREND_ALERT);
        CHECK_NEAR(trend.since, step / 24.0, 1e-9);
        forecasts += !isnan(trend.reaches_alarm);
    }
    CHECK_THAT(forecasts == 0, "%d forecasts", forecasts);
}

static void watch(void *unused)
{
    (void)unused;
    for (int count = 0; count < 12; count++)
        CHECK(vibration_trend(history(count, 1, 0, 1), count, &RULES).state ==
              (count < 7 ? TREND_UNUSABLE : TREND_NORMAL));
}

TEST(vibration_trend_needs_a_few_readings_and_survives_faults)
{
    CHECK_SURVIVES_FAULTS(watch, NULL);
}
