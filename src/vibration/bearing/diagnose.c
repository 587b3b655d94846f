#include "vibration/bearing/diagnose.h"

#include <math.h>

#include "common/compare.h"
#include "common/range.h"
#include "vibration/fourier/fft.h"

/* In turns of the shaft: four turns of a cage, and as long as speeds hold steady. */
#define SHORTEST_RECORD 10
#define LONGEST_SEGMENT 100
#define FEWEST_SAMPLES 256
/* Balls slip, and the load shifts their contact angle: by this share as a rule, and at most. */
#define USUAL_SLIP 0.01
#define MOST_SLIP 0.02
/* A damaged ball swells and fades as the cage turns. Only a sharp knock has this many teeth. */
#define CAGE_TEETH COMB_MOST_TEETH
/* Clipping makes harmonics of its own. Knocks that touch the range clip far less than this share.
 */
#define MOST_CLIPPED 0.05

static int teeth_of(Part part)
{
    return part == PART_CAGE ? CAGE_TEETH : COMB_TEETH;
}

/* Where the last tooth of the widest comb lies, in Hz. */
static double highest_tooth(const Machine *machine)
{
    double order = 0;
    for (Part part = 0; part < PART_COUNT; part++)
        order = max_double(order, teeth_of(part) * machine->orders[part]);
    return order * machine->rpm / 60;
}

static const char *why_unusable(const Record *record, const Machine *machine,
                                const Quality *quality)
{
    if (quality->status > QUALITY_CLIPPED || quality->clipped > MOST_CLIPPED)
        return quality->detail;
    if (!(record->rate > 0 && record->rate <= RANGE_MAX_MAGNITUDE))
        return "The sample rate is unknown, or not above 0.";
    if (!(machine->rpm > 0 && machine->rpm <= RANGE_MAX_MAGNITUDE))
        return "The shaft's speed is unknown, or not above 0.";
    if (highest_tooth(machine) == 0)
        return "Neither the bearing's geometry nor its fault orders are known.";
    double shaft = machine->rpm / 60, needed = 2 * highest_tooth(machine);
    if (record->rate < needed)
        return host_format("A sample rate of %g Hz is too low to show this bearing's knocks: it "
                           "takes %.0f Hz or more.",
                           record->rate, ceil(needed));
    double wanted = max_double(SHORTEST_RECORD * record->rate / shaft, FEWEST_SAMPLES);
    if (wanted > VIBRATION_MAX_TRANSFORM)
        return host_format(
            "At %g rpm, %d turns of the shaft take more than the limit of %d samples.",
            machine->rpm, SHORTEST_RECORD, VIBRATION_MAX_TRANSFORM);
    if (record->count < wanted)
        return host_format("A burst of %.3g s is too short: at %g rpm it takes %.3g s or more.",
                           record->count / record->rate, machine->rpm, wanted / record->rate);
    return NULL;
}

/* Where two parts' ranges overlap, a frequency belongs to the nearer one. */
static Band range_of(const Machine *machine, const Shaft *shaft, Part part)
{
    double order = machine->orders[part];
    double reach = shaft->measured ? MOST_SLIP : machine->tolerance + USUAL_SLIP;
    Band range = {order * (1 - reach), order * (1 + reach)};
    for (Part other = 0; other < PART_COUNT; other++) {
        double middle = (order + machine->orders[other]) / 2;
        if (middle < order)
            range.low = max_double(range.low, middle);
        else if (middle > order)
            range.high = min_double(range.high, middle);
    }
    return (Band){range.low * shaft->frequency, range.high * shaft->frequency};
}

static CombSearch search_for(const Machine *machine, const Shaft *shaft, Part part)
{
    CombSearch search = {
        range_of(machine, shaft, part), teeth_of(part), .has_half_teeth = part == PART_BALL,
        .turns_with_shaft = part == PART_INNER_RACE, .is_doubtful = part == PART_CAGE};
    double doubt = shaft->measured ? 0 : machine->tolerance;
    if (part == PART_INNER_RACE)
        search.swell = (Band){shaft->frequency * (1 - doubt), shaft->frequency * (1 + doubt)};
    if (part == PART_BALL)
        search.swell = range_of(machine, shaft, PART_CAGE);
    return search;
}

static Envelopes envelopes_of(const Record *record, const Machine *machine)
{
    double shaft = machine->rpm / 60, top = max_double(highest_tooth(machine), 2 * shaft);
    double longest = min_double(max_double(LONGEST_SEGMENT * record->rate / shaft, FEWEST_SAMPLES),
                                VIBRATION_MAX_TRANSFORM);
    int segment = vibration_fast_length((int)min_double(record->count, longest), false);
    return bearing_envelopes(record, segment, top * (1 + machine->tolerance + MOST_SLIP));
}

static void search_part(Diagnosis *found, const Envelopes *envelopes, CombSearch search, Part part)
{
    Comb *best = &found->combs[part], dismissed = {0};
    for (int i = 0; i < envelopes->count; i++)
        comb_search(&envelopes->each[i], &found->shaft, &search, best, &dismissed);
    /* A band that hears another cause faintly may place it a little off, and so miss that cause. */
    if (dismissed.cause != CAUSE_OTHER && comb_score(&dismissed) > comb_score(best) &&
        fabs(dismissed.frequency - best->frequency) < found->shaft.line)
        *best = (Comb){0};
    if (comb_score(&dismissed) > comb_score(&found->dismissed))
        found->dismissed = dismissed;
}

Diagnosis bearing_diagnose(const Record *record, const Machine *machine)
{
    Diagnosis found = {.quality = vibration_quality(record->samples, record->count)};
    found.unusable = why_unusable(record, machine, &found.quality);
    if (found.unusable != NULL)
        return found;
    Envelopes envelopes = envelopes_of(record, machine);
    found.whole_band = &envelopes.each[0];
    found.shaft = bearing_find_shaft(&envelopes, machine->rpm / 60, machine->tolerance);

    for (Part part = 0; part < PART_COUNT; part++) {
        if (machine->orders[part] == 0)
            continue;
        const Comb *best = &found.combs[part];
        search_part(&found, &envelopes, search_for(machine, &found.shaft, part), part);
        /* Damage elsewhere often swells with the cage's turn, so the cage is blamed last. */
        if (comb_score(best) > comb_score(&found.combs[found.part]) &&
            !(part == PART_CAGE && found.is_faulty))
            found.part = part;
        found.is_faulty = comb_score(&found.combs[found.part]) >= 1;
    }
    /* Knocks that fit no part may mean that the speed or the geometry is wrong. */
    Band anywhere = {found.shaft.frequency / 2, envelopes.plain_lines * found.shaft.line / 3};
    for (int i = 0; i < envelopes.count && !found.is_faulty; i++)
        comb_search_any(&envelopes.each[i], &found.shaft, anywhere, &found.dismissed);
    return found;
}
