#include "vibration/level/even_power.h"

#include <math.h>

#include "common/compare.h"
#include "vibration/angle.h"
#include "vibration/fourier/fft.h"
#include "vibration/fourier/roots.h"
#include "vibration/spectra/spectrum.h"

/*
 * Replaces samples by the amplitudes of cosines of 0, 1, 2, … half cycles, by Makhoul's method: one
 * Fourier transform of the even samples, followed by the odd ones backwards.
 */
static void cosine_transform(double *values, int count)
{
    double *folded = vibration_fft_alloc(count, sizeof *folded);
    Complex *lines = vibration_fft_alloc(count / 2 + 1, sizeof *lines);
    for (int i = 0; i < count; i++) {
        host_poll_at(i);
        folded[i % 2 == 0 ? i / 2 : count - 1 - i / 2] = values[i] * 2 / count;
    }
    vibration_real_fft(folded, lines, count);
    Roots roots = vibration_roots(4 * count);
    values[0] = lines[0].re / 2;
    for (int k = 1; k <= count / 2; k++) {
        host_poll_at(k);
        Complex line = complex_times(lines[k], vibration_root(&roots, k));
        values[count - k] = -line.im;
        values[k] = line.re;
    }
}

static void negate_every_other(double *values, int count)
{
    for (int i = 1; i < count; i += 2) {
        host_poll_at(i);
        values[i] = -values[i];
    }
}

/* Overwrites the samples. */
static EvenPower piece_power(double *values, int count, Band cycles_a_sample, bool integrates)
{
    /* An acceleration's sines are the cosines of its alternating samples, in reverse. */
    if (integrates)
        negate_every_other(values, count);
    cosine_transform(values, count);

    EvenPower power = {0};
    /* A kink's cosines fall with k². The even and the odd ones stand for the two ends. */
    double overlap[2] = {0}, norm[2] = {0};
    for (int k = max_int(1, (int)ceil(2 * count * cycles_a_sample.low)); k < count; k++) {
        host_poll_at(k);
        double amplitude = integrates ? values[count - k] / (HALF_TURN * k / count) : values[k];
        if (k > 2 * count * cycles_a_sample.high) {
            power.above += amplitude * amplitude / 2;
            continue;
        }
        double kink = 1 / ((double)k * k);
        power.inside += amplitude * amplitude / 2;
        overlap[k % 2] += amplitude * kink;
        norm[k % 2] += kink * kink;
    }
    for (int parity = 0; parity < 2; parity++)
        if (norm[parity] > 0)
            power.kinks += overlap[parity] * overlap[parity] / norm[parity] / 2;
    power.inside = max_double(0, power.inside - power.kinks);
    return power;
}

EvenPower vibration_even_power(const Record *record, int piece, Band band, bool integrates,
                               double unit)
{
    Band cycles_a_sample = {band.low / record->rate, band.high / record->rate};
    EvenPower total = {0};
    for (int start = 0, count = 0; start < record->count; start += count) {
        int left = record->count - start;
        count = left < piece + piece / 2 ? left : piece;
        HostScope *scope = host_scope_begin();
        double *values = host_alloc_unzeroed(count, sizeof *values);
        double scale = vibration_centre(record->samples + start, count, values) / unit;
        EvenPower power = piece_power(values, count, cycles_a_sample, integrates);
        host_scope_end(scope);
        double weight = scale * scale * count / record->count;
        total.inside += weight * power.inside;
        total.kinks += weight * power.kinks;
        total.above += weight * power.above;
    }
    return total;
}
