#include "vibration/level/velocity.h"

#include <math.h>

#include "common/compare.h"
#include "host/host.h"
#include "vibration/angle.h"
#include "vibration/fourier/fft.h"
#include "vibration/spectra/spectrum.h"

#define MILLIMETRES_A_METRE 1000
/* With fewer cycles of the band's low end, the window smears it into the constant offset. */
#define FEWEST_CYCLES 3
/* A segment with this many cycles makes the band's edge sharp enough. */
#define CYCLES_A_SEGMENT 32

static int segment_length(const Record *record, Band band)
{
    double wanted = CYCLES_A_SEGMENT * (record->rate / min_double(band.low, band.high - band.low));
    int length = 2;
    while (length < wanted && length < VIBRATION_MAX_TRANSFORM)
        length *= 2;
    return min_int(length, record->count);
}

/*
 * One window over a long record would hear little but its middle. Segments that overlap by two
 * thirds or more, and reach its end, give all parts but the very ends the same weight.
 */
static Spectrum even_spectrum(const Record *record, int length)
{
    int slack = record->count - length;
    int hops = (int)ceil(3.0 * slack / length);
    return vibration_welch(record, length, hops + 1, hops ? slack / hops : 0);
}

static void warn_if_short(const Record *record, Band band, BandWarnings *warnings)
{
    double duration = record->count / record->rate;
    if (duration >= FEWEST_CYCLES / band.low || warnings->short_record)
        return;
    warnings->short_record = true;
    host_warn(host_format("Record at least %g s, or raise low.", FEWEST_CYCLES / band.low),
              "a record of %g s is too short for the band's low end of %g Hz", duration, band.low);
}

double vibration_velocity(const Record *record, double unit, Band band, BandWarnings *warnings)
{
    vibration_check_record(record);
    int length = segment_length(record, band);
    LineRange lines = vibration_band_lines(band, record->rate, length, warnings);
    warn_if_short(record, band, warnings);
    Spectrum spectrum = even_spectrum(record, length);

    /*
     * Integration divides line k's power by k². The window spreads a tone's power with a variance
     * of a third of a line², which would make that 1 / k² too high; k² + 1 cancels the excess.
     */
    double sum = 0;
    for (int k = lines.last; k >= lines.first; k--) {
        host_poll_at(k);
        sum += spectrum.power[k] / ((double)k * k + 1);
    }
    double first_line = FULL_TURN * record->rate / length;
    double velocity =
        sqrt(sum / HANN_BANDWIDTH) / first_line * unit * MILLIMETRES_A_METRE * spectrum.unit;
    if (!isfinite(velocity))
        host_fail(ERR_OUT_OF_RANGE, "Check the samples and sample_rate.",
                  "the velocity is too large for double precision");
    return velocity;
}
