/* Samples against time, with the highest and the lowest named. */
#ifndef DMMS_PLOT_WAVEFORM_H
#define DMMS_PLOT_WAVEFORM_H

#include "plot/plot.h"

typedef struct {
    const char *title, *unit;
    int count;
    const double *samples;
    double rate, rms;
} PlotWaveform;

const char *plot_waveform(const PlotWaveform *waveform);

#endif
