/* Evenly spaced values as a line, thinned in a way that keeps every peak. */
#ifndef DMMS_PLOT_TRACE_H
#define DMMS_PLOT_TRACE_H

#include "plot/draw/chart.h"
#include "plot/draw/labels.h"

#define TRACE_HEIGHT 340
#define TRACE_PAINT ((Paint){.stroke = BLUE, .width = 1.2})
#define TRACE_PEAK_PAINT ((Paint){INK, PAPER})

typedef struct {
    const double *values;
    int count;
    double spacing;
} Series;

/* Indexes; of equal values, the first. */
typedef struct {
    int lowest, highest;
} Extremes;

/* Of the values `from` … `to` - 1. */
Extremes trace_extremes(const double *values, int from, int to);
Spot trace_spot(const Chart *chart, Series series, int index);
void trace_draw(Labels *labels, const Chart *chart, Series series);
/* A dot with a tooltip and, if there is room, a label. */
void trace_peak(Labels *labels, Spot at, const char *label, const char *tip);

#endif
