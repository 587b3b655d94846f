/* The fish allocation's trade-off: volume across and priority up, as in the paper's Figure 4. */
#ifndef DMMS_PLOT_FRONT_H
#define DMMS_PLOT_FRONT_H

#include "plot/plot.h"

#define PLOT_MAX_FRONT_POINTS 100000

typedef struct {
    double volume, priority;
    double boxes, orders; /* NaN if unknown */
    bool unproven;
} PlotPlan;

typedef struct {
    const char *title;
    int count;
    const PlotPlan *plans; /* by rising priority */
    bool incomplete;
} PlotFront;

const char *plot_front(const PlotFront *front);

#endif
