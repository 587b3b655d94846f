/* Spectra and envelopes against closed forms. */
#include "vibration/signals.h"
#include "vibration/spectra/envelope.h"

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

static void analyse(void *unused)
{
    (void)unused;
    Record record = {noise(1500, 1), 1500, 4000};
    vibration_spectrum(&record, 100);
    vibration_envelope(&record, (Band){500, 1500}, &(BandWarnings){0});
}

TEST(vibration_spectra_survive_faults)
{
    analyse(NULL); /* makes the plans, so that the later runs allocate alike */
    CHECK_SURVIVES_FAULTS(analyse, NULL);
}
