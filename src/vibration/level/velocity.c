#include "vibration/level/velocity.h"

#include <math.h>

#include "common/compare.h"
#include "host/host.h"
#include "vibration/angle.h"
#include "vibration/fourier/fft.h"
#include "vibration/level/even_power.h"
#include "vibration/spectra/spectrum.h"

#define MILLIMETRES_A_METRE 1000
/* With fewer cycles of the band's low end, the window smears it into the constant offset. */
#define FEWEST_CYCLES 3
/* A segment with this many cycles makes the band's edge sharp enough. */
#define CYCLES_A_SEGMENT 32
/* Without a window: the share of a tone's power that broken cycles add, or that spills over… */
#define EVEN_DOUBT 0.02
/* …and the share of the kinks' power that they leave behind, as their shape is not exact. */
#define KINK_DOUBT 0.05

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
static Spectrum overlapping_spectrum(const Record *record, int length)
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

/* In the units of an EvenPower. */
typedef struct {
    double power;
    double like_kinks; /* the part of it that would pass for kinks, on average over all phases */
} SteadyPower;

static SteadyPower steady_power(const Spectrum *spectrum, LineRange lines, bool integrates)
{
    double first_line = FULL_TURN / spectrum->length, kink_norm = 0;
    SteadyPower steady = {0};
    for (int k = lines.last; k >= lines.first; k--) {
        host_poll_at(k);
        /*
         * Integration divides line k's power by k². The window spreads a tone's power with a
         * variance of a third of a line², which would make that too high; k² + 1 cancels the
         * excess.
         */
        double square = (double)k * k, power = spectrum->power[k] / HANN_BANDWIDTH;
        if (integrates)
            power /= (square + 1) * first_line * first_line;
        steady.power += power;
        steady.like_kinks += power / (square * square);
        kink_norm += 1 / (square * square);
    }
    steady.like_kinks /= kink_norm;
    return steady;
}

/*
 * A window measures a steady signal best, but it weighs a knock by where it falls. So its figure
 * holds only within the bounds that the even one sets, given all that may blur that.
 */
static double within_bounds(SteadyPower steady, EvenPower even)
{
    double doubt = EVEN_DOUBT * (even.inside + even.above) + KINK_DOUBT * even.kinks;
    double most = even.inside + min_double(even.kinks, 2 * steady.like_kinks) + doubt;
    return max_double(even.inside - doubt, min_double(steady.power, most));
}

double vibration_velocity(const Record *record, SampleUnit unit, Band band, BandWarnings *warnings)
{
    vibration_check_record(record);
    int length = segment_length(record, band);
    LineRange lines = vibration_band_lines(band, record->rate, length, warnings);
    warn_if_short(record, band, warnings);
    Spectrum spectrum = overlapping_spectrum(record, length);
    if (spectrum.unit == 0)
        return 0;

    bool integrates = !unit.is_velocity;
    EvenPower even = vibration_even_power(record, min_int(length, VIBRATION_MAX_TRANSFORM / 2),
                                          band, integrates, spectrum.unit);
    double power = within_bounds(steady_power(&spectrum, lines, integrates), even);
    double velocity = sqrt(power) / (integrates ? record->rate : 1) * unit.size *
                      MILLIMETRES_A_METRE * spectrum.unit;
    if (!isfinite(velocity))
        host_fail(ERR_OUT_OF_RANGE, "Check the samples and sample_rate.",
                  "the velocity is too large for double precision");
    return velocity;
}
