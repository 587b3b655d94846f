/* Two axes with round ticks, and the way from values to pixels. */
#ifndef DMMS_PLOT_DRAW_CHART_H
#define DMMS_PLOT_DRAW_CHART_H

#include <math.h>

#include "common/compare.h"
#include "plot/draw/svg.h"

typedef struct {
    double low, high;
} Extent;

#define NO_EXTENT ((Extent){INFINITY, -INFINITY})

static inline void extent_add(Extent *extent, double value)
{
    extent->low = min_double(extent->low, value);
    extent->high = max_double(extent->high, value);
}

/* Wider by a `share` of its span at each end. A single value gets some room around it. */
Extent extent_padded(Extent extent, double share);
/* The least of 1, 2, 5, 10, 20, … (and of 0.5, 0.2, …) that is at least `least`. */
double chart_round_step(double least);

typedef struct {
    const char *name;
    Extent extent; /* from extent_padded, or else of some length */
    bool whole;    /* no ticks between whole numbers */
} Axis;

typedef struct {
    Axis x, y;
    Frame frame;
} Chart;

/* Draws the grid and the axes below what is drawn, across the page or, if `square`, centred. */
Chart chart_draw(Svg *svg, Axis x, Axis y, double height, bool square);

static inline double extent_share(Extent extent, double value)
{
    return (value - extent.low) / (extent.high - extent.low);
}

static inline Spot chart_spot(const Chart *chart, double x, double y)
{
    const Frame *frame = &chart->frame;
    return (Spot){frame->left + extent_share(chart->x.extent, x) * (frame->right - frame->left),
                  frame->bottom - extent_share(chart->y.extent, y) * (frame->bottom - frame->top)};
}

#endif
