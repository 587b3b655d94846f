/* Amplitude against frequency, with the highest peaks named and flags on marked frequencies. */
#ifndef DMMS_PLOT_SPECTRUM_H
#define DMMS_PLOT_SPECTRUM_H

#include "plot/plot.h"

#define PLOT_MAX_MARKS 1000

typedef struct {
    double frequency;
    const char *label; /* or NULL */
} PlotMark;

typedef struct {
    const char *title, *unit;
    bool is_envelope;
    int count;
    const double *amplitudes; /* of lines from 0 Hz, `spacing` apart */
    double spacing;
    /* The frequency of the tone that peaks at a line. */
    double (*refine)(const void *context, int line);
    const void *context;
    double max_frequency; /* where the axis ends; NaN to choose */
    int mark_count;
    const PlotMark *marks;
} PlotSpectrum;

const char *plot_spectrum(const PlotSpectrum *spectrum);

#endif
