#include "vibration/bearing/frequencies.h"

#include <math.h>

#include "host/host.h"
#include "vibration/angle.h"

/* A contact angle only slows a ball's spin, and at 50 degrees twice the spin still passes this. */
#define DOUBLED_SPIN 1.2

FaultFrequencies vibration_fault_frequencies(const Bearing *bearing, double rpm)
{
    static const char hint[] = "Give both diameters in the same unit, the ball's first.";
    if (bearing->ball_diameter >= bearing->pitch_diameter)
        host_fail(ERR_INVALID_VALUE, hint,
                  "ball_diameter (%g) must be less than pitch_diameter (%g)",
                  bearing->ball_diameter, bearing->pitch_diameter);

    double shaft = rpm / 60;
    double size = bearing->ball_diameter / bearing->pitch_diameter;
    double contact = size * cos(bearing->contact_angle * DEGREE);
    double cage = shaft * (1 - contact) / 2;
    double spin = shaft * (1 - contact * contact) / (2 * size);
    if (!isfinite(spin))
        host_fail(ERR_OUT_OF_RANGE, hint, "ball_diameter (%g) is too small for pitch_diameter (%g)",
                  bearing->ball_diameter, bearing->pitch_diameter);
    return (FaultFrequencies){.outer_race = bearing->balls * cage,
                              .inner_race = bearing->balls * (shaft - cage),
                              .ball = spin,
                              .cage = cage};
}

FaultFrequencies vibration_complete_orders(FaultFrequencies orders, int balls)
{
    /* The races' orders add up to the number of balls. */
    if (orders.outer_race == 0 && orders.inner_race > 0 && balls > orders.inner_race)
        orders.outer_race = balls - orders.inner_race;
    if (orders.inner_race == 0 && orders.outer_race > 0 && balls > orders.outer_race)
        orders.inner_race = balls - orders.outer_race;
    double outer = orders.outer_race, inner = orders.inner_race;
    if (outer == 0 || inner == 0)
        return orders;
    if (outer > inner)
        host_fail(
            ERR_INVALID_VALUE, "The outer race's order is BPFO, and the inner race's is BPFI.",
            "the outer race's order (%g) must not be above the inner race's (%g)", outer, inner);
    orders.cage = outer / (outer + inner);
    /* Some catalogues list a ball's knocks, which are twice its spin. */
    double contact = (inner - outer) / (inner + outer);
    if (2 * contact * orders.ball > DOUBLED_SPIN * (1 - contact * contact))
        orders.ball /= 2;
    return orders;
}
