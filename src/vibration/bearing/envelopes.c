#include "vibration/bearing/envelopes.h"

#include <math.h>
#include <string.h>

#include "common/compare.h"
#include "vibration/angle.h"
#include "vibration/fourier/fft.h"
#include "vibration/median.h"

/* The noise is the median of this many lines. It is odd, so that one of them is the median. */
#define NOISE_LINES 63
/* The mean of noise's power, which is exponentially distributed, over its median: 1 / ln 2. */
#define MEAN_OVER_MEDIAN 1.4426950408889634
/* Whitening stops this far below the mean power, short of the arithmetic's own rounding. */
#define DEEPEST_NOISE 1e-12
/* The share of a segment that fades in, and out, or whitening would make a knock of each end. */
#define FADE 0.02
/* The most power that a line keeps, over the noise. Noise itself passes 3 in one line of 20. */
#define CUT_TONE 3
#define KEPT_TONE 100
/* The most that the squared envelope keeps, over its mean, so that one blow drowns nothing. */
#define LOUDEST_KNOCK 30
/* A ripple of this share of the squared envelope counts as noise, however clean the record. */
#define SLIGHTEST_RIPPLE 0.015

/* A housing's resonance is seldom narrower than this share of its frequency: one part in 8. */
#define SHARPEST_RESONANCE 8
/* In a narrower band, the envelope's noise falls too steeply for its medians to follow. */
#define NARROWEST_BAND (4 * NOISE_LINES)
#define MOST_BANDS 256

typedef struct {
    int length;
    double weight; /* of this segment in the mean */
    double *samples, *power, *noise, *gain;
    Complex *lines, *band, *analytic;
} Segment;

/* The mean power of the noise at each line: medians of blocks, joined by straight lines. */
static void find_noise(const double *power, int count, double least, double *noise)
{
    int width = min_int(NOISE_LINES, count), line = 0;
    double block[NOISE_LINES], before = 0;
    for (int start = 0; start + width <= count; start += width) {
        host_poll_at(start);
        memcpy(block, power + start, width * sizeof *block);
        double level = max_double(MEAN_OVER_MEDIAN * vibration_median(block, width), least);
        double slope = start > 0 ? (level - before) / width : 0;
        for (int middle = start + width / 2; line <= middle; line++)
            noise[line] = level - slope * (middle - line);
        before = level;
    }
    for (; line < count; line++)
        noise[line] = before;
}

static void fade_ends(double *samples, int count)
{
    int length = (int)(FADE * count);
    for (int i = 0; i < length; i++) {
        double gain = (1 - cos(HALF_TURN * (i + 0.5) / length)) / 2;
        samples[i] *= gain;
        samples[count - 1 - i] *= gain;
    }
}

/* Returns false if the segment is silent. */
static bool transform(Segment *segment, const double *samples)
{
    int count = segment->length / 2;
    if (vibration_centre(samples, segment->length, segment->samples) == 0)
        return false;
    fade_ends(segment->samples, segment->length);
    vibration_real_fft(segment->samples, segment->lines, segment->length);
    double total = 0;
    for (int k = 0; k < count; k++)
        total += segment->power[k] = complex_power(segment->lines[k]);
    find_noise(segment->power, count, DEEPEST_NOISE * total / count, segment->noise);
    return total > 0;
}

/* A Hann window is the same as taking half of each neighbour from a line. */
static void add_plain(const Segment *segment, Envelopes *envelopes)
{
    const Complex *lines = segment->lines;
    for (int k = 1; k < envelopes->plain_lines; k++)
        envelopes->plain.power[k] +=
            complex_power((Complex){lines[k].re - (lines[k - 1].re + lines[k + 1].re) / 2,
                                    lines[k].im - (lines[k - 1].im + lines[k + 1].im) / 2});
}

static void whiten(Segment *segment, double highest_tone)
{
    for (int k = 0; k < segment->length / 2; k++) {
        host_poll_at(k);
        segment->gain[k] =
            1 / sqrt(max_double(segment->noise[k], segment->power[k] / highest_tone));
    }
}

/*
 * Leaves in `band` the spectrum of the squared envelope of `width` lines, less its line 0, which it
 * returns. A forward transform gives the envelope backwards in time, which changes no power.
 */
static double demodulate(Segment *segment, int first, int width, int size)
{
    double mean = 0, *envelope = segment->samples;
    for (int k = 0; k < width; k++) {
        Complex line = segment->lines[first + k];
        double gain = segment->gain[first + k];
        segment->band[k] = (Complex){gain * line.re, gain * line.im};
        mean += complex_power(segment->band[k]);
    }
    memset(segment->band + width, 0, (size - width) * sizeof(Complex));
    vibration_fft(segment->band, segment->analytic, size);
    for (int i = 0; i < size; i++)
        envelope[i] = min_double(complex_power(segment->analytic[i]), LOUDEST_KNOCK * mean);
    vibration_real_fft(envelope, segment->band, size);
    double sum = segment->band[0].re;
    segment->band[0] = (Complex){0};
    return sum;
}

static void add_envelope(Segment *segment, Envelope *envelope)
{
    int count = envelope->count / POINTS_A_LINE, first = envelope->lines.first;
    int width = envelope->lines.last + 1 - first;
    /* With less room, the envelope's highest frequencies would fold onto the ones that we read. */
    int size = vibration_fast_length(width + count, true);
    double ripple = SLIGHTEST_RIPPLE / 2 * demodulate(segment, first, width, size);
    if (ripple == 0)
        return;
    const Complex *lines = segment->band;
    double *power = segment->samples, *noise = power + count;
    for (int k = 0; k < count; k++)
        power[k] = complex_power(lines[k]);
    find_noise(power, count, ripple * ripple, noise);

    /* The difference of two neighbours hears a tone between them, where each reads it 36% low. */
    for (int k = 0; k < count; k++) {
        Complex between = {lines[k].re - lines[k + 1].re, lines[k].im - lines[k + 1].im};
        double scale = segment->weight / noise[k],
               *points = envelope->power + (size_t)POINTS_A_LINE * k;
        points[0] += scale * power[k];
        points[1] += scale * complex_power(between) / 2;
    }
}

static void add_segment(Segment *segment, Envelopes *envelopes)
{
    add_plain(segment, envelopes);
    for (int b = 0; b < envelopes->count; b++) {
        Envelope *envelope = &envelopes->each[b];
        if (b == 0 || envelope->keeps_tones != envelope[-1].keeps_tones)
            whiten(segment, envelope->keeps_tones ? KEPT_TONE : CUT_TONE);
        add_envelope(segment, envelope);
    }
}

/* Bands of `width` lines that overlap by half. */
static void add_bands(Envelopes *envelopes, int width, bool keeps_tones)
{
    double line = envelopes->plain.rate / envelopes->plain.length;
    int end = min_int(envelopes->plain.length / 2, SHARPEST_RESONANCE * width);
    /* A band's envelope holds no frequency above the band's width. */
    int count = POINTS_A_LINE * min_int(envelopes->plain_lines, width);
    for (int half = 0, first = 0; first + width <= end; first = ++half * width / 2)
        envelopes->each[envelopes->count++] = (Envelope){{first, first + width - 1},
                                                         {first * line, (first + width) * line},
                                                         keeps_tones,
                                                         count,
                                                         line / POINTS_A_LINE,
                                                         NEW(double, count)};
}

static Envelopes new_envelopes(double rate, int length, double top)
{
    int half = length / 2, lines = (int)min_double(top / rate * length + NOISE_LINES, half);
    Envelopes envelopes = {
        0, NEW(Envelope, MOST_BANDS), {length, rate, NEW(double, lines), 1}, lines};
    add_bands(&envelopes, half, false);
    for (int width = half / 2; width >= max_int(NARROWEST_BAND, lines / 2); width /= 2)
        add_bands(&envelopes, width, false);
    add_bands(&envelopes, half, true);
    if (half / 2 >= NARROWEST_BAND)
        add_bands(&envelopes, half / 2, true);
    return envelopes;
}

Envelopes bearing_envelopes(const Record *record, int segment_length, double top)
{
    Envelopes envelopes = new_envelopes(record->rate, segment_length, top);
    HostScope *scope = host_scope_begin();
    int half = segment_length / 2, slack = record->count - segment_length;
    int widest = vibration_fast_length(half + envelopes.plain_lines, true);
    /* A rest no longer than the fades is not worth a segment. */
    int hops = (int)ceil((double)slack / segment_length - 2 * FADE);
    Segment segment = {.length = segment_length, .weight = 1.0 / (hops + 1)};
    segment.samples = vibration_fft_alloc(max_int(segment_length, widest), sizeof(double));
    segment.power = host_alloc_unzeroed(half, sizeof(double));
    segment.noise = host_alloc_unzeroed(half, sizeof(double));
    segment.gain = host_alloc_unzeroed(half, sizeof(double));
    segment.lines = vibration_fft_alloc(half + 1, sizeof(Complex));
    segment.band = vibration_fft_alloc(widest, sizeof(Complex));
    segment.analytic = vibration_fft_alloc(widest, sizeof(Complex));
    for (int hop = 0; hop <= hops; hop++)
        if (transform(&segment, record->samples + (hops > 0 ? (int64_t)slack * hop / hops : 0)))
            add_segment(&segment, &envelopes);
    host_scope_end(scope);
    return envelopes;
}
