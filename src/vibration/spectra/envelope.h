/* The spectrum of a band's envelope, which shows how often a fault makes the housing ring. */
#ifndef DMMS_VIBRATION_SPECTRA_ENVELOPE_H
#define DMMS_VIBRATION_SPECTRA_ENVELOPE_H

#include "vibration/spectra/spectrum.h"

Spectrum vibration_envelope(const Record *record, Band band, BandWarnings *warnings);

#endif
