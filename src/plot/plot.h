/*
 * What holds for every picture. Its function returns one SVG document in pure ASCII. Text is UTF-8,
 * numbers are finite unless a comment says otherwise, and a NULL title or unit gives the default.
 */
#ifndef DMMS_PLOT_H
#define DMMS_PLOT_H

#include "host/host.h"

/* Keeps the span of an axis, and its rounded ends, finite. */
#define PLOT_MAX_MAGNITUDE 1e300

#endif
