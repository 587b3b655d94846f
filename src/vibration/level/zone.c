#include "vibration/level/zone.h"

#include "host/host.h"

char vibration_zone(double velocity, int machine_group, Support support)
{
    /* The upper limits of zones A, B and C, which belong to them. */
    static const double limits[2][2][3] = {
        {[SUPPORT_RIGID] = {2.3, 4.5, 7.1}, [SUPPORT_FLEXIBLE] = {3.5, 7.1, 11}},
        {[SUPPORT_RIGID] = {1.4, 2.8, 4.5}, [SUPPORT_FLEXIBLE] = {2.3, 4.5, 7.1}},
    };
    if (machine_group != 1 && machine_group != 2)
        host_fail(ERR_INVALID_VALUE,
                  "Group 1 is for machines above 300 kW, and group 2 for those of 15 to 300 kW.",
                  "machine_group must be 1 or 2, not %d", machine_group);

    int zone = 0;
    while (zone < LENGTH_OF(limits[0][0]) && velocity > limits[machine_group - 1][support][zone])
        zone++;
    return "ABCD"[zone];
}
