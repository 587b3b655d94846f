/* Angles in radians. Strict C11 has no M_PI. */
#ifndef DMMS_VIBRATION_ANGLE_H
#define DMMS_VIBRATION_ANGLE_H

#define HALF_TURN 3.14159265358979323846
#define FULL_TURN (2 * HALF_TURN)
#define DEGREE (HALF_TURN / 180)

#endif
