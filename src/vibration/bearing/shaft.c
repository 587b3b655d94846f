#include "vibration/bearing/shaft.h"

#include <math.h>

#include "common/compare.h"
#include "vibration/median.h"

/* A tone counts from this many times the median power of the lines around it. */
#define CLEAR_TONE 50
#define LINES_AROUND 16
/* In lines: how far off a comb may be measured, a clean tone, and one as weak as the noise. */
#define COMB_DOUBT 0.2
#define TONE_DOUBT 0.03
#define NOISE_DOUBT 1.5
/* The share by which a grid's frequency strays in ordinary running. */
#define MAINS_DRIFT 0.0015

static double prominence_of(const Envelopes *envelopes, int line)
{
    int first = max_int(1, line - LINES_AROUND);
    int count = min_int(envelopes->plain_lines, line + LINES_AROUND + 1) - first;
    const double *power = envelopes->plain.power;
    return power[line] / vibration_quantile_of_copy(power + first, count, 0.5);
}

Shaft bearing_find_shaft(const Envelopes *envelopes, double given, double tolerance)
{
    const Spectrum *plain = &envelopes->plain;
    Shaft shaft = {given, false, 0, plain->rate / plain->length};
    double reach = tolerance * given + COMB_DOUBT * shaft.line, strongest = 0;
    int last = min_int((int)((given + reach) / shaft.line) + 1, envelopes->plain_lines - 2);
    for (int line = (int)((given - reach) / shaft.line); line <= last; line++) {
        Tone tone;
        if (!vibration_peak(plain, line, &tone) || fabs(tone.frequency - given) > reach ||
            tone.amplitude <= strongest)
            continue;
        double prominence = prominence_of(envelopes, line);
        if (prominence < CLEAR_TONE)
            continue;
        /* A two-pole motor turns just below the mains, whose hum may be the stronger tone. */
        if (bearing_is_mains(&shaft, tone.frequency) && !bearing_is_mains(&shaft, given))
            continue;
        strongest = tone.amplitude;
        shaft.frequency = tone.frequency;
        shaft.measured = true;
        shaft.doubt = (TONE_DOUBT + NOISE_DOUBT / sqrt(prominence)) * shaft.line;
    }
    return shaft;
}

int bearing_shaft_multiple(const Shaft *shaft, double frequency)
{
    double multiple = round(frequency / shaft->frequency);
    double doubt = COMB_DOUBT * shaft->line + multiple * shaft->doubt;
    return fabs(frequency - multiple * shaft->frequency) <= doubt ? (int)multiple : 0;
}

bool bearing_is_mains(const Shaft *shaft, double frequency)
{
    static const double hums[] = {50, 100, 150, 200, 300, 400, 60, 120, 180, 240, 360, 480};
    for (int i = 0; i < LENGTH_OF(hums); i++)
        if (fabs(frequency - hums[i]) <=
            max_double(MAINS_DRIFT * hums[i], COMB_DOUBT * shaft->line))
            return true;
    return false;
}
