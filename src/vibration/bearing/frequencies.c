#include "vibration/bearing/frequencies.h"

#include <math.h>

#include "host/host.h"
#include "vibration/angle.h"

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
