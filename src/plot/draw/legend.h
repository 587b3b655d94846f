/* A legend that flows in lines below what is drawn. */
#ifndef DMMS_PLOT_DRAW_LEGEND_H
#define DMMS_PLOT_DRAW_LEGEND_H

#include "plot/draw/svg.h"

typedef struct {
    Svg *svg;
    double x, y;
} Legend;

/* Starts a line. `heading` may be NULL. */
Legend legend_begin(Svg *svg, const char *heading);
void legend_shape(Legend *legend, Shape shape, Paint paint, const char *text);
void legend_swatch(Legend *legend, Paint paint, const char *text);
void legend_line(Legend *legend, Paint paint, const char *text);
void legend_arrow(Legend *legend, Paint paint, const char *text);

#endif
