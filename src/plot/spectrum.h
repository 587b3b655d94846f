/* Amplitude against frequency, with the highest peaks named and flags on marked frequencies. */
#ifndef DMMS_PLOT_SPECTRUM_H
#define DMMS_PLOT_SPECTRUM_H

#include "plot/plot.h"

#define PLOT_MAX_MARKS 1000
/* Shows the first three harmonics of the highest mark. */
#define MARK_HEADROOM 3.5

typedef struct {
    double frequency;
    const char *label; /* or NULL */
} PlotMark;

/* Lines at each multiple of one frequency, which are named in place of the highest peaks. */
typedef struct {
    double frequency;
    int teeth;
    double needed; /* the height that is drawn across */
    int sideband_count;
    const double *sidebands;
} PlotComb;

typedef struct {
    const char *title, *unit;
    bool is_envelope;
    int count;
    const double *amplitudes; /* of lines from 0 Hz, `spacing` apart */
    double spacing;
    /* The frequency of the tone that peaks at a line; NULL for the line's own. */
    double (*refine)(const void *context, int line);
    const void *context;
    double max_frequency; /* where the axis ends; NaN to choose */
    int mark_count;
    const PlotMark *marks;
    /* Each may be NULL. */
    const PlotComb *comb;
    const char *subtitle, *mark_name, *remarks;
} PlotSpectrum;

const char *plot_spectrum(const PlotSpectrum *spectrum);

#endif
