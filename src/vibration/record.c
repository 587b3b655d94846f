#include "vibration/record.h"

#include <math.h>

#include "common/compare.h"

/* A line on the band's edge stays in it, whichever way the arithmetic rounds. */
#define EDGE_TOLERANCE 1e-9

void vibration_check_record(const Record *record)
{
    if (record->count < 2)
        host_fail(ERR_INVALID_VALUE, "Pass a whole burst as one array.",
                  "a spectrum needs at least 2 samples, not %d", record->count);
}

void vibration_check_band(Band band)
{
    if (band.low >= band.high)
        host_fail(ERR_INVALID_VALUE, "Give the band's lower end first.",
                  "low (%g Hz) must be below high (%g Hz)", band.low, band.high);
}

LineRange vibration_band_lines(Band band, double rate, int length, BandWarnings *warnings)
{
    double nyquist = rate / 2;
    if (band.low >= nyquist)
        host_fail(ERR_INVALID_VALUE, "Check that sample_rate is in Hz, or lower the band.",
                  "low (%g Hz) must be below the Nyquist frequency (%g Hz)", band.low, nyquist);

    double high = min_double(band.high, nyquist);
    LineRange lines = {max_int((int)ceil(band.low / rate * length * (1 - EDGE_TOLERANCE)), 1),
                       min_int((int)(high / rate * length * (1 + EDGE_TOLERANCE)), length / 2)};
    if (lines.first > lines.last)
        host_fail_detail(
            ERR_INVALID_VALUE, host_format("Its lines are %g Hz apart.", rate / length),
            "Widen the band, or pass a longer record.",
            "the record is too short to show anything between %g and %g Hz", band.low, high);

    if (band.high > nyquist && !warnings->past_nyquist) {
        warnings->past_nyquist = true;
        host_warn("Sample faster, or lower high.",
                  "the band reaches %g Hz, past the Nyquist frequency, and is cut at %g Hz",
                  band.high, nyquist);
    }
    return lines;
}
