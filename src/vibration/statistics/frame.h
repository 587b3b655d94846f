/*
 * The moments of a moving frame: samples enter at one end and leave at the other, each in constant
 * amortized time. Nothing is ever subtracted, so a spike or a NaN that has left leaves no trace.
 */
#ifndef DMMS_VIBRATION_STATISTICS_FRAME_H
#define DMMS_VIBRATION_STATISTICS_FRAME_H

#include "vibration/statistics/moments.h"

#define VIBRATION_MAX_FRAME_SAMPLES 50000000

typedef struct Frame Frame;

Frame *vibration_frame_new(void);
void vibration_frame_add(Frame *frame, double sample);
void vibration_frame_remove_oldest(Frame *frame);
Moments vibration_frame_total(const Frame *frame);

#endif
