/* vibration_zone and bearing_frequencies, which start from a machine's data, not from samples. */
#include "pg/vibration/aggregate.h"

#include "utils/builtins.h"

#include "pg/rows.h"
#include "vibration/bearing/frequencies.h"
#include "vibration/level/zone.h"

PLAIN_FUNCTION(dmms_vibration_zone)
{
    static const char *const supports[] = {
        [SUPPORT_RIGID] = "rigid", [SUPPORT_FLEXIBLE] = "flexible"};
    const Call call = {fcinfo, NULL};
    double velocity = arg_required_number(&call, 0, "velocity", (Range)AT_LEAST(0));
    int support = arg_choice(&call, 2, "support", supports, LENGTH_OF(supports), -1);
    if (support < 0)
        PG_RETURN_NULL();
    char zone = vibration_zone(velocity, PG_GETARG_INT32(1), support);
    PG_RETURN_TEXT_P(cstring_to_text_with_len(&zone, 1));
}

static void write_fault(Call *call, const char *fault, double frequency)
{
    row_text(call, fault);
    row_number(call, frequency);
    row_end(call);
}

DMMS_TABLE_FUNCTION(dmms_bearing_frequencies)
{
    static const Range positive = ABOVE(0);
    double rpm = arg_required_number(call, 0, "rpm", (Range)AT_LEAST(0));
    Bearing bearing;
    bearing.balls = (int)arg_required_number(call, 1, "balls", positive);
    bearing.ball_diameter = arg_required_number(call, 2, "ball_diameter", positive);
    bearing.pitch_diameter = arg_required_number(call, 3, "pitch_diameter", positive);
    bearing.contact_angle = arg_number(call, 4, "contact_angle", 0, (Range)BETWEEN(0, 90));

    FaultFrequencies faults = vibration_fault_frequencies(&bearing, rpm);
    write_fault(call, "outer_race", faults.outer_race);
    write_fault(call, "inner_race", faults.inner_race);
    write_fault(call, "ball", faults.ball);
    write_fault(call, "cage", faults.cage);
}
