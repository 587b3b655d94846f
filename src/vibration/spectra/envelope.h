/* The spectrum of a band's envelope, which shows how often a fault makes the housing ring. */
#ifndef DMMS_VIBRATION_ENVELOPE_H
#define DMMS_VIBRATION_ENVELOPE_H

#include "vibration/spectrum.h"

Spectrum vibration_envelope(const Record *record, Band band, BandWarnings *warnings);

#endif
