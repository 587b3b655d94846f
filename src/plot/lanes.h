/* What lies behind and below a schedule's bars: each machine's hours, and lanes for the stock. */
#ifndef DMMS_PLOT_LANES_H
#define DMMS_PLOT_LANES_H

#include "plot/timeline.h"

#define PALE_ORANGE "#fbe9c6"
#define LEVELS_HEIGHT 36

/* One machine in one period. Together they are at most the period's length. */
typedef struct {
    double capacity, overtime;
} PlotShift;

typedef struct {
    bool has_overtime, has_time_off;
} LaneHours;

/* Marks the overtime on offer, and the time that other machines have but this one does not. */
void lanes_draw_hours(Svg *svg, const Timeline *timeline, Frame lane, const PlotShift *shifts,
                      Paint time_off, LaneHours *drawn);

/* An amount at the end of each period. */
typedef struct {
    const char *name, *colour;
    const double *values;     /* not negative, and not all 0 */
    const char *const *notes; /* for each period's tooltip, or NULL */
    bool are_shares;
    const char *summary; /* for a note below the picture, or NULL */
} PlotLevels;

/* Its name goes at the page's left margin, and its highest value at the right. */
void lanes_draw_levels(Svg *svg, const Timeline *timeline, Frame lane, const PlotLevels *levels);

#endif
