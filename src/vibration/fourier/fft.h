/*
 * Forward Fourier transforms of any length, which answer a cancel. Input and output are different
 * blocks from vibration_fft_alloc.
 */
#ifndef DMMS_VIBRATION_FOURIER_FFT_H
#define DMMS_VIBRATION_FOURIER_FFT_H

#include "vibration/fourier/plans.h"

#define VIBRATION_MAX_TRANSFORM 4194304

void vibration_check_transform(int length);
/* The nearest even length, from 2 on, that has no prime factor above 5. */
int vibration_fast_length(int length, bool upwards);
/* May overwrite `in`. */
void vibration_fft(Complex *in, Complex *out, int length);
/* Writes length / 2 + 1 lines. */
void vibration_real_fft(const double *in, Complex *out, int length);

#endif
