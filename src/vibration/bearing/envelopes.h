/*
 * Where knocks would show: the spectra of the squared envelopes of several bands of a whitened
 * record, each over its own noise.
 */
#ifndef DMMS_VIBRATION_BEARING_ENVELOPES_H
#define DMMS_VIBRATION_BEARING_ENVELOPES_H

#include "vibration/spectra/spectrum.h"

/* An envelope's spectrum has a point on each line, and one between each two. */
#define POINTS_A_LINE 2

typedef struct {
    LineRange lines; /* of the record's spectrum */
    Band band;       /* the same in Hz */
    /*
     * Steady tones beat, and are best cut down to the noise. But knocks that keep perfect time are
     * steady tones themselves, so some envelopes keep more of them.
     */
    bool keeps_tones;
    int count;
    double spacing; /* in Hz */
    double *power;  /* about 1 where there is only noise */
} Envelope;

typedef struct {
    int count;
    Envelope *each; /* the first is that of the whole band */
    Spectrum plain; /* of the record itself, with only the lines up to `plain_lines` */
    int plain_lines;
} Envelopes;

/* Up to `top` Hz, as the mean over segments of `segment` samples; a fast length is best. */
Envelopes bearing_envelopes(const Record *record, int segment, double top);

#endif
