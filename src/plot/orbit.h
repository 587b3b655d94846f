/* The path of a shaft's centre on equal axes, with the circle of its largest radius. */
#ifndef DMMS_PLOT_ORBIT_H
#define DMMS_PLOT_ORBIT_H

#include "plot/plot.h"

typedef struct {
    const char *title, *unit;
    int count;
    const double *x, *y;
    double centre_x, centre_y, radius, mean_radius;
} PlotOrbit;

const char *plot_orbit(const PlotOrbit *orbit);

#endif
