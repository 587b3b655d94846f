#include "vibration/spectra/envelope.h"

#include <math.h>

#include "host/host.h"
#include "vibration/fourier/fft.h"

/* Replaces the samples by the magnitude of the analytic signal of the band. */
static void demodulate(double *samples, int count, LineRange band)
{
    Complex *lines = vibration_fft_alloc(count, sizeof *lines);
    Complex *analytic = vibration_fft_alloc(count, sizeof *analytic);
    vibration_real_fft(samples, lines, count);

    /* Conjugated lines make the forward transform an inverse one, but for a sign of no account. */
    double doubled = 2.0 / count;
    for (int k = 0; k < count; k++) {
        host_poll_at(k);
        double gain = 2 * k == count ? doubled / 2 : doubled;
        bool passes = k >= band.first && k <= band.last;
        lines[k] = passes ? (Complex){gain * lines[k].re, -gain * lines[k].im} : (Complex){0};
    }
    vibration_fft(lines, analytic, count);
    for (int i = 0; i < count; i++) {
        host_poll_at(i);
        samples[i] = sqrt(complex_power(analytic[i]));
    }
}

Spectrum vibration_envelope(const Record *record, Band band, BandWarnings *warnings)
{
    vibration_check_record(record);
    vibration_check_transform(record->count);
    LineRange lines = vibration_band_lines(band, record->rate, record->count, warnings);

    double *envelope = vibration_fft_alloc(record->count, sizeof *envelope);
    double unit = vibration_centre(record->samples, record->count, envelope);
    HostScope *scope = host_scope_begin();
    demodulate(envelope, record->count, lines);
    host_scope_end(scope);

    Spectrum spectrum =
        vibration_spectrum(&(Record){envelope, record->count, record->rate}, record->count);
    spectrum.unit *= unit;
    return spectrum;
}
