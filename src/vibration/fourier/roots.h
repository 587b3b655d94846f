/* The powers of exp(-2πi / order), each the product of two entries from short tables. */
#ifndef DMMS_VIBRATION_FOURIER_ROOTS_H
#define DMMS_VIBRATION_FOURIER_ROOTS_H

#include "vibration/fourier/complex_number.h"

typedef struct {
    int fine_bits;
    Complex *fine, *coarse;
} Roots;

Roots vibration_roots(int order);

/* For a power from 0 to order - 1. */
static inline Complex vibration_root(const Roots *roots, int power)
{
    return complex_times(roots->coarse[power >> roots->fine_bits],
                         roots->fine[power & ((1 << roots->fine_bits) - 1)]);
}

#endif
