#include "vibration/level/trend.h"

#include <math.h>
#include <string.h>

#include "common/compare.h"
#include "common/sort.h"
#include "text/buffer.h"
#include "vibration/level/growth.h"
#include "vibration/median.h"

#define DEFAULT_BASELINE_SHARE 0.25
#define FEWEST_IN_BASELINE 5
/* A level is the median of the readings in this many days, within these counts. */
#define WINDOW_DAYS 0.25
#define NARROWEST_WINDOW 3
#define WIDEST_WINDOW 7
/* The level that this share of the baseline lies below is that of a running machine… */
#define RUNNING_QUANTILE 0.9
/* …and below this share of that level, the machine stands still. */
#define STOPPED_SHARE 0.2
/* A normal distribution's standard deviation, over its median absolute deviation. */
#define SIGMA_OVER_MAD 1.4826
#define ALERT_SIGMAS 3
/* Loads that come and go need not be normal, so an alert is also twice as far off as this quantile.
 */
#define HIGH_QUANTILE 0.95
/* Chance passes the first once in 740 series, and the second once in 20. */
#define SURE_GROWTH 3
#define LIKELY_GROWTH 1.645
#define FEWEST_TO_TEST 8
#define FARTHEST_FORECAST_DAYS 36525

typedef struct {
    int count, window;
    double *times, *levels;
    double *steady; /* the median of the window that ends at each reading */
} Series;

static int by_time(const void *a, const void *b, const void *context)
{
    (void)context;
    const Reading *first = a, *second = b;
    return first->time != second->time ? COMPARE(first->time, second->time)
                                       : COMPARE(first->level, second->level);
}

static int window_for(const Series *series)
{
    double days = series->times[series->count - 1] - series->times[0];
    double readings = days > 0 ? WINDOW_DAYS * series->count / days : WIDEST_WINDOW;
    return min_int(max_int((int)min_double(readings, WIDEST_WINDOW) | 1, NARROWEST_WINDOW),
                   series->count);
}

/* The readings above `stopped`. The first few share the first whole window. */
static Series running_series(const Reading *readings, int count, double stopped)
{
    Series series = {0, 0, NEW(double, count), NEW(double, count), NEW(double, count)};
    for (int i = 0; i < count; i++) {
        host_poll_at(i);
        series.times[series.count] = readings[i].time;
        series.levels[series.count] = readings[i].level;
        series.count += readings[i].level > stopped;
    }
    series.window = series.count > 0 ? window_for(&series) : 0;
    for (int i = 0; i < series.count; i++) {
        host_poll_at(i);
        double window[WIDEST_WINDOW];
        memcpy(window, series.levels + max_int(0, i + 1 - series.window),
               series.window * sizeof *window);
        series.steady[i] = vibration_median(window, series.window);
    }
    return series;
}

static int baseline_count(const Series *series, const TrendRules *rules, double start)
{
    if (isnan(rules->baseline))
        return min_int(series->count,
                       max_int(FEWEST_IN_BASELINE, (int)(DEFAULT_BASELINE_SHARE * series->count)));
    int count = 0;
    while (count < series->count && series->times[count] - start <= rules->baseline)
        host_poll_at(count++);
    return count;
}

static double alert_level(const Series *series, int count, double baseline, double least_rise)
{
    double *deviations = NEW(double, count);
    for (int i = 0; i < count; i++) {
        host_poll_at(i);
        deviations[i] = fabs(series->levels[i] - baseline);
    }
    /* Few readings may happen to lie close together, as Student's t allows for. */
    double scatter =
        ALERT_SIGMAS * SIGMA_OVER_MAD * vibration_median(deviations, count) * (1 + 5.0 / count);
    double swing =
        2 * (vibration_quantile_of_copy(series->steady, count, HIGH_QUANTILE) - baseline);
    return baseline + max_double(least_rise * baseline, max_double(scatter, swing));
}

/* The first reading of the last stretch above `level`. The series must end in one. */
static int start_above(const Series *series, double level)
{
    int first = series->count - 1;
    while (first > 0 && series->steady[first - 1] >= level)
        host_poll_at(first--);
    /* A median lags behind its readings. */
    for (int lag = 0; lag < series->window / 2 && first > 0 && series->levels[first - 1] >= level;
         lag++)
        first--;
    return first;
}

static Growth growth_from(const Series *series, int first)
{
    return vibration_growth(series->times + first, series->levels + first, series->count - first);
}

/*
 * Growth is real if it is sure, still goes on in the later half, and amounts to more than the
 * baseline's own swings. Wear speeds up, so the later half then gives the slope.
 */
static bool find_growth(Trend *trend, const Series *series, int first)
{
    Growth whole = growth_from(series, first),
           late = growth_from(series, (first + series->count) / 2);
    double days = trend->latest_time - series->times[first];
    bool is_real = whole.certainty >= SURE_GROWTH && late.certainty >= LIKELY_GROWTH &&
                   whole.slope * days >= (trend->alert_level - trend->baseline) / 2;
    trend->growth = is_real ? late.slope : whole.slope;
    return is_real;
}

static double alarm_time(const Trend *trend, const Series *series, double alarm_level)
{
    if (trend->state == TREND_ALARM)
        return series->times[start_above(series, alarm_level)];
    double middle = series->times[series->count - 1 - series->window / 2];
    double days = (alarm_level - trend->latest) / trend->growth;
    return days <= FARTHEST_FORECAST_DAYS ? max_double(middle + days, trend->latest_time) : NAN;
}

static void judge(Trend *trend, const Series *series, int sound, const TrendRules *rules,
                  TextBuffer *detail)
{
    trend->baseline = vibration_quantile_of_copy(series->levels, sound, 0.5);
    trend->alert_level = alert_level(series, sound, trend->baseline, rules->least_rise);
    bool has_risen = trend->latest > trend->alert_level;
    if (trend->state != TREND_ALARM)
        trend->state = has_risen ? TREND_ALERT : TREND_NORMAL;
    int first = 0;
    if (has_risen) {
        /* The rise began when the level left the baseline for good, well before it alerted. */
        first = start_above(series, (trend->baseline + trend->alert_level) / 2);
        trend->since = series->times[first];
    }
    double percent = round(100 * (trend->latest / trend->baseline - 1));
    buffer_add(detail, " The level is %.9g%% %s its baseline", fabs(percent),
               percent < 0 ? "below" : "above");

    /* A young rise is too short to test, but the readings since the baseline may show its growth.
     */
    if (!has_risen || series->count - first < FEWEST_TO_TEST)
        first = min_int(sound, series->count / 2);
    bool grows = find_growth(trend, series, first);
    buffer_add(detail, grows ? ", and grows." : ", with no sure growth.");
    if (grows)
        trend->reaches_alarm = alarm_time(trend, series, rules->alarm_level);
}

Trend vibration_trend(Reading *readings, int count, const TrendRules *rules)
{
    Trend trend = {TREND_UNUSABLE, NAN, NAN, NAN, NAN, NAN, NAN, NAN};
    int valid = 0;
    for (int i = 0; i < count; i++) {
        host_poll_at(i);
        readings[valid] = readings[i];
        valid += readings[i].level >= 0 && !isnan(readings[i].time);
    }
    sort_items(readings, valid, sizeof *readings, by_time, NULL);
    for (int i = 1; i < valid; i++) {
        host_poll_at(i);
        trend.repeats += readings[i].time == readings[i - 1].time;
    }

    Series series = running_series(readings, valid, 0);
    double start = series.count > 0 ? series.times[0] : 0;
    int sound = baseline_count(&series, rules, start);
    if (sound > 0) {
        double running = vibration_quantile_of_copy(series.steady, sound, RUNNING_QUANTILE);
        series = running_series(readings, valid, STOPPED_SHARE * running);
        sound = baseline_count(&series, rules, start);
    }

    TextBuffer detail = {0};
    if (series.count > 0) {
        trend.latest = series.steady[series.count - 1];
        trend.latest_time = series.times[series.count - 1];
    }
    if (series.count >= NARROWEST_WINDOW && trend.latest >= rules->alarm_level) {
        trend.state = TREND_ALARM;
        trend.since = series.times[start_above(&series, rules->alarm_level)];
    }
    if (sound < FEWEST_IN_BASELINE)
        buffer_add(&detail,
                   " A baseline takes %d readings of the running machine, and there are %d.",
                   FEWEST_IN_BASELINE, sound);
    else if (series.count - sound <= series.window / 2)
        buffer_add(&detail, " Too few readings follow the baseline's %d.", sound);
    else
        judge(&trend, &series, sound, rules, &detail);

    if (series.count > 0 && readings[valid - 1].time > trend.latest_time)
        buffer_add(&detail, " The machine has stopped, or the sensor has come off.");
    if (series.count < valid)
        buffer_add(&detail, " Readings at a standstill are left out: %d.", valid - series.count);
    if (valid < count)
        buffer_add(&detail, " Readings that are blank, negative or no number are left out: %d.",
                   count - valid);
    trend.detail = detail.text + 1;
    return trend;
}
