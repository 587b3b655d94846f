/* DEMATEL's map: prominence against relation, as in Figure 3 of Ginda and Szyba, with arrows. */
#ifndef DMMS_PLOT_INFLUENCE_H
#define DMMS_PLOT_INFLUENCE_H

#include "plot/plot.h"

typedef struct {
    const char *name;
    double prominence, relation;
    int quadrant; /* 1 … 4 */
} PlotFactor;

typedef struct {
    const char *title;
    int count;
    const PlotFactor *factors;
    double middle_prominence, threshold;
    /* The total influence of a significant link, else 0. */
    double (*link)(const void *context, int from, int to);
    const void *context;
} PlotInfluence;

const char *plot_influence(const PlotInfluence *map);

#endif
