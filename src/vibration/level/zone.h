/* The evaluation zones of ISO 10816-3. */
#ifndef DMMS_VIBRATION_LEVEL_ZONE_H
#define DMMS_VIBRATION_LEVEL_ZONE_H

typedef enum { SUPPORT_RIGID, SUPPORT_FLEXIBLE } Support;

/* 'A' to 'D', for an RMS velocity in mm/s on a machine of group 1 or 2. */
char vibration_zone(double velocity, int machine_group, Support support);

#endif
