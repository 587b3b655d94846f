#include "vibration/bearing/comb.h"

#include <math.h>

#include "common/compare.h"
#include "vibration/median.h"

/* Noise passes this power in one line of 400. A fault's teeth must do so on average. */
#define CLEAR_LINE 6
/* The times as high that they must be if tones may have made them, or if a sign is missing. */
#define AMONG_TONES 2
#define IN_DOUBT 1.5
/* The mean of ln(1 + power) in noise. */
#define NOISE_LEVEL 0.596
/* A stronger comb this many lines outside the range may reach into it. */
#define MARGIN_LINES 2
#define MOST_DISMISSALS 4
#define FEWEST_SIDEBANDS 2
/* The slowest beat that is looked for between the teeth, in shaft speeds and in lines. */
#define SLOWEST_BEAT 0.1
#define SLOWEST_BEAT_LINES 2
/* Two sets of lines are of one comb if the weaker rises this share as far above the noise. */
#define SAME_COMB 0.5
#define MOST_COMPARED 512

/* Past the envelope's end there is only noise. */
static inline double power_at(const Envelope *envelope, double point)
{
    return point < envelope->count - 1 ? envelope->power[(int)(point + 0.5)] : 1;
}

static bool has_line(const Envelope *envelope, double frequency)
{
    return frequency > 0 && power_at(envelope, frequency / envelope->spacing) >= CLEAR_LINE;
}

/* A sound bearing's load ripples with a harmonic or two, so the highest teeth prove nothing. */
static int ignored_teeth(int teeth)
{
    return teeth / 3;
}

/* The product of 1 + power over the teeth that count. */
static inline __attribute__((always_inline)) double strength_at(const Envelope *envelope,
                                                                double point, int teeth)
{
    double highest[COMB_MOST_TEETH / 3] = {1, 1, 1, 1}, product = 1;
#pragma GCC unroll 12
    for (int tooth = 1; tooth <= teeth; tooth++) {
        double value = 1 + power_at(envelope, tooth * point);
#pragma GCC unroll 4
        for (int i = 0; i < ignored_teeth(teeth); i++) {
            double higher = max_double(value, highest[i]);
            value = min_double(value, highest[i]);
            highest[i] = higher;
        }
        product *= value;
    }
    return product;
}

/* How far a power rises above the noise, on a scale on which no single line can dominate. */
static double rise_of(double power)
{
    return log1p(power) - NOISE_LEVEL;
}

/* The median rise of the first `count` multiples of `point`, leaving out each `skip`th. */
static double median_rise(const Envelope *envelope, double point, int count, int skip)
{
    double powers[MOST_COMPARED];
    int terms = 0;
    for (int i = 1; i <= count && i * point < envelope->count && terms < MOST_COMPARED; i++)
        if (i % skip != 0)
            powers[terms++] = power_at(envelope, i * point);
    return terms > 0 ? rise_of(vibration_median(powers, terms)) : 0;
}

/* A knock at a whole fraction of the comb's frequency has all its teeth, and others between. */
static double slower_beat(const Comb *comb, const Shaft *shaft, const CombSearch *search)
{
    const Envelope *envelope = comb->envelope;
    double point = comb->frequency / envelope->spacing, beat = 0;
    double least = SAME_COMB * rise_of(comb->height * comb->height);
    double slowest = max_double(SLOWEST_BEAT * shaft->frequency, SLOWEST_BEAT_LINES * shaft->line);
    for (int parts = search->has_half_teeth ? 3 : 2; comb->frequency / parts >= slowest; parts++) {
        host_poll();
        double rise = median_rise(envelope, point / parts, parts * comb->teeth, parts);
        if (rise >= least) {
            least = rise;
            beat = comb->frequency / parts;
        }
    }
    return beat;
}

/* Whether a slower beat may be no more than the comb's own sidebands, which fall between its teeth.
 */
static bool is_sidebands(const Comb *comb, const Shaft *shaft, const CombSearch *search,
                         double beat)
{
    return search->turns_with_shaft && shaft->measured &&
           bearing_shaft_multiple(shaft, comb->frequency) == 0 &&
           fabs(beat - shaft->frequency) <= shaft->line;
}

static void find_cause(Comb *comb, const Shaft *shaft, const CombSearch *search)
{
    double point = comb->frequency / comb->envelope->spacing;
    double odd = median_rise(comb->envelope, point, comb->teeth, 2);
    double even = median_rise(comb->envelope, 2 * point, comb->teeth / 2, comb->teeth);
    double slower = slower_beat(comb, shaft, search);
    if (slower > 0 && !is_sidebands(comb, shaft, search, slower))
        comb->beat = slower;
    else if (odd < SAME_COMB * even)
        comb->beat = 2 * comb->frequency;

    if (bearing_shaft_multiple(shaft, comb->beat) > 0)
        comb->cause = CAUSE_SHAFT;
    else if (bearing_is_mains(shaft, comb->beat))
        comb->cause = CAUSE_MAINS;
    else if (bearing_is_mains(shaft, comb->frequency)) {
        comb->cause = CAUSE_MAINS;
        comb->beat = comb->frequency;
    } else if (comb->beat != comb->frequency)
        comb->cause = CAUSE_OTHER;
}

int comb_sidebands(const Comb *comb, double swell, double frequencies[COMB_MOST_SIDEBANDS])
{
    int clear = 0;
    for (int tooth = 1; 2 * tooth <= COMB_MOST_SIDEBANDS; tooth++)
        for (int side = -1; side <= 1; side += 2) {
            frequencies[clear] = tooth * comb->frequency + side * swell;
            clear += has_line(comb->envelope, frequencies[clear]);
        }
    return clear;
}

/* The most sidebands that any one speed near the given one puts on clear lines, at their highest.
 */
static void find_sidebands(Comb *comb, const CombSearch *search)
{
    double step = comb->envelope->spacing / 2,
           middle = (search->swell.low + search->swell.high) / 2;
    int reach = (int)((middle - search->swell.low) / step);
    double highest = 0;
    for (int i = -reach; i <= reach && middle > 0; i++) {
        double swell = middle + i * step, lines[COMB_MOST_SIDEBANDS], power = 0;
        int clear = comb_sidebands(comb, swell, lines);
        for (int line = 0; line < clear; line++)
            power += power_at(comb->envelope, lines[line] / comb->envelope->spacing);
        if (clear >= FEWEST_SIDEBANDS &&
            (clear > comb->sidebands || (clear == comb->sidebands && power > highest))) {
            highest = power;
            comb->sidebands = clear;
            comb->swell = swell;
        }
    }
}

static Comb comb_at(const Envelope *envelope, const CombSearch *search, double frequency,
                    double strength)
{
    int counted = search->teeth - ignored_teeth(search->teeth);
    Comb comb = {envelope, frequency, search->teeth, sqrt(pow(strength, 1.0 / counted) - 1),
                 sqrt(CLEAR_LINE)};
    comb.beat = frequency;
    find_sidebands(&comb, search);
    if (envelope->keeps_tones)
        comb.needed *= AMONG_TONES;
    if (search->is_doubtful || (search->turns_with_shaft && comb.sidebands == 0))
        comb.needed *= IN_DOUBT;
    return comb;
}

static int strongest_of(const double *strengths, int count)
{
    int best = 0;
    for (int i = 1; i < count; i++)
        best = strengths[i] > strengths[best] ? i : best;
    /* Neighbours that read the same points are equally strong, and the middle one is the truest. */
    int last = best;
    while (last + 1 < count && strengths[last + 1] == strengths[best])
        last++;
    return (best + last) / 2;
}

static void keep_better(Comb *kept, const Comb *comb)
{
    if (comb_score(comb) > comb_score(kept))
        *kept = *comb;
}

void comb_search(const Envelope *envelope, const Shaft *shaft, const CombSearch *search, Comb *best,
                 Comb *dismissed)
{
    /* From one try to the next, the last tooth moves by half a point. */
    int teeth = search->teeth;
    double step = envelope->spacing / teeth / 2, margin = MARGIN_LINES * shaft->line;
    double first = max_double(search->range.low - margin, shaft->line);
    int count = (int)((search->range.high + margin - first) / step) + 1;
    double *strengths = host_alloc_unzeroed(count, sizeof *strengths);
    for (int i = 0; i < count; i++) {
        host_poll_at(i);
        /* With a constant number of teeth, the loops unroll into registers. */
        double point = (first + i * step) / envelope->spacing;
        strengths[i] = teeth == COMB_TEETH ? strength_at(envelope, point, COMB_TEETH)
                                           : strength_at(envelope, point, COMB_MOST_TEETH);
    }

    for (int round = 0; round < MOST_DISMISSALS; round++) {
        int at = strongest_of(strengths, count);
        Comb comb = comb_at(envelope, search, first + at * step, strengths[at]);
        if (comb.frequency >= search->range.low && comb.frequency <= search->range.high) {
            if (comb_score(&comb) >= 1)
                find_cause(&comb, shaft, search);
            keep_better(comb.cause == CAUSE_BEARING ? best : dismissed, &comb);
            if (comb.cause == CAUSE_BEARING)
                break;
        }
        /* The higher a comb, the farther its skirts reach. */
        int reach = (int)(max_double(1, comb_score(&comb) / 2) * shaft->line / step);
        for (int i = max_int(0, at - reach); i <= min_int(count - 1, at + reach); i++)
            strengths[i] = 1;
    }
    host_free(strengths);
}

void comb_search_any(const Envelope *envelope, const Shaft *shaft, Band range, Comb *best)
{
    int highest = (int)(range.low / envelope->spacing);
    int end = (int)min_double(range.high / envelope->spacing, envelope->count);
    for (int point = highest + 1; point < end; point++)
        highest = envelope->power[point] > envelope->power[highest] ? point : highest;
    double frequency = highest * envelope->spacing;
    if (!has_line(envelope, frequency))
        return;
    /* The highest line need not be the first tooth. */
    for (int tooth = 1; tooth <= COMB_TEETH / 2 && frequency / tooth >= range.low; tooth++) {
        Band first = {(frequency - shaft->line) / tooth, (frequency + shaft->line) / tooth};
        comb_search(envelope, shaft, &(CombSearch){first, COMB_TEETH}, best, best);
    }
}

int comb_clear_teeth(const Comb *comb)
{
    int clear = 0;
    for (int tooth = 1; tooth <= comb->teeth; tooth++)
        clear += has_line(comb->envelope, tooth * comb->frequency);
    return clear;
}
