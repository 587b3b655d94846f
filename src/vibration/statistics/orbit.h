/* The path of a shaft's centre, from two probes at right angles. */
#ifndef DMMS_VIBRATION_STATISTICS_ORBIT_H
#define DMMS_VIBRATION_STATISTICS_ORBIT_H

typedef struct {
    int count;
    double radius; /* S_max: the largest distance from the centre */
    double mean_radius;
    double centre_x, centre_y; /* the mean position */
    double peak_to_peak_x, peak_to_peak_y;
    /* The ellipse with the orbit's covariance. */
    double semi_major, semi_minor;
    double angle; /* of the major axis, in degrees from x towards y: above -90, up to 90 */
} Orbit;

/* Of at least one point. A NaN or an infinity gives NaN for all that depends on both probes. */
Orbit vibration_orbit(const double *x, const double *y, int count);

#endif
