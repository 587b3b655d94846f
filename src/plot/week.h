/* A week of fish: for each kind and day, what arrives, leaves, stays and expires. */
#ifndef DMMS_PLOT_WEEK_H
#define DMMS_PLOT_WEEK_H

#include "plot/plot.h"

enum { PLOT_ARRIVES, PLOT_LEAVES, PLOT_STAYS, PLOT_EXPIRES, PLOT_FLOWS };

/* More days than this share columns. */
#define PLOT_WEEK_COLUMNS 10

typedef struct {
    const char *name;
    double boxes[PLOT_FLOWS][PLOT_WEEK_COLUMNS];
} PlotKind;

typedef struct {
    const char *name, *reason;
    double priority, boxes;
} PlotLeftOut;

typedef struct {
    const char *title;
    int column_count, past_columns;
    int days_per_column;
    const char *headings[PLOT_WEEK_COLUMNS];
    const PlotKind *kinds;
    int kind_count;
    const PlotLeftOut *left_out;
    int left_out_count, order_count;
} PlotWeek;

const char *plot_week(const PlotWeek *week);

#endif
