#include "vibration/bearing/evidence.h"

#include <math.h>

#include "text/buffer.h"

/* Balls slip by about this share, so frequencies this close cannot be told apart for sure. */
#define CLOSE 0.01

const char *bearing_part_name(Part part)
{
    static const char *const names[] = {"outer race", "inner race", "ball", "cage"};
    return names[part];
}

const char *bearing_verdict(const Diagnosis *found)
{
    static const char *const names[] = {"outer_race", "inner_race", "ball", "cage"};
    if (found->unusable != NULL)
        return "unusable";
    return found->is_faulty ? names[found->part] : "no fault found";
}

static void add_height(TextBuffer *text, const Comb *comb)
{
    int decimals = fabs(comb->height - comb->needed) < 0.1 ? 2 : 1;
    buffer_add(text, "%.*f times as high as the noise, where a fault takes %.*f.", decimals,
               comb->height, decimals, comb->needed);
}

static bool is_close(const Diagnosis *found, const Machine *machine, Part part, double frequency)
{
    return fabs(machine->orders[part] * found->shaft.frequency - frequency) <= CLOSE * frequency;
}

static void add_fault(TextBuffer *text, const Diagnosis *found, const Machine *machine)
{
    const Comb *comb = &found->combs[found->part];
    buffer_add(text, "Knocks repeat at %.1f Hz, and a damaged %s would knock at %.1f Hz.",
               comb->frequency, bearing_part_name(found->part),
               machine->orders[found->part] * found->shaft.frequency);
    buffer_add(
        text,
        " In the envelope of %.0f to %.0f Hz, %d of the first %d harmonics stand out. They are ",
        comb->envelope->band.low, comb->envelope->band.high, comb_clear_teeth(comb), comb->teeth);
    add_height(text, comb);
    if (comb->sidebands > 0)
        buffer_add(text,
                   " Sidebands at %.1f Hz show that the knocks swell with each turn of the %s.",
                   comb->swell, found->part == PART_BALL ? "cage" : "shaft");
    for (Part other = 0; other < PART_CAGE; other++)
        if (other != found->part && is_close(found, machine, other, comb->frequency))
            buffer_add(text, " A damaged %s would knock at much the same rate.",
                       bearing_part_name(other));
        else if (other != found->part && comb_score(&found->combs[other]) >= 1)
            buffer_add(text, " The %s's frequency shows too, more weakly, at %.1f Hz.",
                       bearing_part_name(other), found->combs[other].frequency);
}

static void add_other_cause(TextBuffer *text, const Comb *comb, const Shaft *shaft)
{
    buffer_add(text, " Something knocks at %.1f Hz", comb->beat);
    if (comb->cause == CAUSE_SHAFT)
        buffer_add(text,
                   ", in step with the shaft (%d a turn): look for looseness, rubbing or a gear.",
                   bearing_shaft_multiple(shaft, comb->beat));
    else if (comb->cause == CAUSE_MAINS)
        buffer_add(text, ", in step with the mains: look at the motor and the cable.");
    else
        buffer_add(text,
                   " (%.2f times the shaft's speed), which fits no part: check rpm, the bearing's "
                   "type and its neighbours.",
                   comb->beat / shaft->frequency);
}

static void add_no_fault(TextBuffer *text, const Diagnosis *found, const Machine *machine)
{
    const Comb *nearest = &found->combs[found->part];
    buffer_add(text, "No part's knocks stand out.");
    if (nearest->envelope != NULL) {
        buffer_add(text, " The %s comes nearest: harmonics of %.1f Hz are ",
                   bearing_part_name(found->part), nearest->frequency);
        add_height(text, nearest);
    }
    if (comb_score(&found->dismissed) >= 1)
        add_other_cause(text, &found->dismissed, &found->shaft);
    for (Part part = 0; part < PART_COUNT; part++)
        if (machine->orders[part] == 0)
            buffer_add(text, " The %s was not checked, as its order is unknown.",
                       bearing_part_name(part));
        else if (comb_score(&found->dismissed) >= 1 &&
                 is_close(found, machine, part, found->dismissed.frequency))
            buffer_add(
                text,
                " That could hide a damaged %s: take a longer burst, or one at another speed.",
                bearing_part_name(part));
}

const char *bearing_evidence(const Diagnosis *found, const Machine *machine)
{
    if (found->unusable != NULL)
        return found->unusable;
    TextBuffer text = {0};
    if (found->is_faulty)
        add_fault(&text, found, machine);
    else
        add_no_fault(&text, found, machine);
    if (found->quality.detail != NULL)
        buffer_add(&text, " %s", found->quality.detail);
    return buffer_text(&text);
}
