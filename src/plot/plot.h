/*
 * The pictures. Each function returns one SVG document in pure ASCII. Text is UTF-8, numbers are
 * finite unless a comment says otherwise, and a NULL title or unit gives the default.
 */
#ifndef DMMS_PLOT_H
#define DMMS_PLOT_H

#include "host/host.h"

/* Keeps the span of an axis, and its rounded ends, finite. */
#define PLOT_MAX_MAGNITUDE 1e300
#define PLOT_MAX_PLAN_ROWS 100000
#define PLOT_MAX_MACHINES 10000
#define PLOT_MAX_PERIODS 100000
#define PLOT_MAX_FRONT_POINTS 100000
#define PLOT_MAX_MARKS 1000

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

typedef struct {
    const char *name, *response;
    const char *category;         /* or NULL */
    double probability, exposure; /* 0 … scale */
    double control, duration;     /* the same, or NaN if not rated */
    double drives, driven;        /* NaN without links */
    double score;
    int rank;
} PlotRisk;

typedef struct {
    const char *title;
    int scale, count;
    const PlotRisk *risks; /* the most urgent first */
} PlotRegister;

const char *plot_risks(const PlotRegister *map);

typedef struct {
    int machine, period, product; /* indexes into the schedule's arrays */
    bool changeover;
    double start, setup_time, end; /* start + setup_time <= end <= the period's length */
    double quantity;               /* NaN if unknown */
} PlotLot;

typedef struct {
    double length;    /* 0 for a day off */
    const char *date; /* or NULL */
} PlotPeriod;

typedef struct {
    const char *title;
    int machine_count, product_count, period_count, lot_count;
    const char *const *machines, *const *products;
    int first_period; /* the number of periods[0] */
    const PlotPeriod *periods;
    bool lengths_guessed;
    const PlotLot *lots; /* by machine, period and start */
    double cost;         /* NaN if unknown */
    const char *status;  /* or NULL */
} PlotSchedule;

const char *plot_schedule(const PlotSchedule *schedule);

typedef struct {
    double volume, priority;
    double boxes, orders; /* NaN if unknown */
    bool unproven;
} PlotPlan;

typedef struct {
    const char *title;
    int count;
    const PlotPlan *plans; /* by rising priority */
    bool incomplete;
} PlotFront;

const char *plot_front(const PlotFront *front);

typedef struct {
    const char *title, *unit;
    int count;
    const double *samples;
    double rate, rms;
} PlotWaveform;

const char *plot_waveform(const PlotWaveform *waveform);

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

typedef struct {
    const char *title, *unit;
    int count;
    const double *x, *y;
    double centre_x, centre_y, radius, mean_radius;
} PlotOrbit;

const char *plot_orbit(const PlotOrbit *orbit);

#endif
