/* vibration_zone, which judges a machine by its velocity. */
#include "pg/vibration/aggregate.h"

#include "utils/builtins.h"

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
