/* The frequencies at which a damaged rolling bearing knocks, if its outer race stands still. */
#ifndef DMMS_VIBRATION_BEARING_FREQUENCIES_H
#define DMMS_VIBRATION_BEARING_FREQUENCIES_H

typedef struct {
    int balls;
    double ball_diameter, pitch_diameter;
    double contact_angle; /* in degrees */
} Bearing;

/* In Hz. */
typedef struct {
    double outer_race, inner_race, ball, cage;
} FaultFrequencies;

FaultFrequencies vibration_fault_frequencies(const Bearing *bearing, double rpm);
/*
 * Adds to a catalogue's orders, which are frequencies at one turn a second, those that follow from
 * them. What is unknown is 0, also `balls`.
 */
FaultFrequencies vibration_complete_orders(FaultFrequencies orders, int balls);

#endif
