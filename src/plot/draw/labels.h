/* Finds room for labels beside their points, on a coarse map of what is drawn already. */
#ifndef DMMS_PLOT_DRAW_LABELS_H
#define DMMS_PLOT_DRAW_LABELS_H

#include "plot/draw/svg.h"

typedef struct {
    Svg *svg;
    Frame frame; /* labels stay inside it */
    int columns, rows;
    uint8_t *cells;
    double reach; /* how far from its point a label may go, on a leader line */
} Labels;

Labels labels_begin(Svg *svg, Frame frame, double reach);
/* No label may cover this. */
void labels_block(Labels *labels, Frame frame);
/* A label covers this line only for want of a better place. */
void labels_avoid(Labels *labels, Spot from, Spot to);
/* Draws `text` by a marker of this radius, or returns false if there is no room. */
bool labels_place(Labels *labels, Spot point, double radius, const char *text);

#endif
