/* A schedule's time axis: periods side by side, each as wide as it is long. */
#ifndef DMMS_PLOT_TIMELINE_H
#define DMMS_PLOT_TIMELINE_H

#include "plot/draw/svg.h"

typedef struct {
    double length;    /* 0 for a day off */
    const char *date; /* or NULL */
} PlotPeriod;

typedef struct {
    const PlotPeriod *periods;
    int period_count, first_period;
    Frame frame;
    double *edges; /* where each period starts, and where the last one ends */
    double working_time;
} Timeline;

Timeline timeline_new(const PlotPeriod *periods, int count, int first_period, Frame frame);
double timeline_x(const Timeline *timeline, int period, double time);
/* Fills the days off. Returns whether there are any. */
bool timeline_draw_days_off(Svg *svg, const Timeline *timeline, Paint paint);
/* Draws the lines between periods, and names them below the frame. */
void timeline_draw_axis(Svg *svg, const Timeline *timeline);

#endif
