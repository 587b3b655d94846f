/* X + X² + X³ + … of a matrix without negative entries, in place. */
#ifndef DMMS_DEMATEL_CLOSURE_H
#define DMMS_DEMATEL_CLOSURE_H

#include "dematel/kernel.h"
#include "host/host.h"

/* A matrix of zeros, aligned and padded as dematel_close needs it. */
double *dematel_new_square(int size, size_t *stride);
/*
 * False if a pivot shows that the series diverges. True proves nothing: rounding can leave a pivot
 * just above zero.
 */
bool dematel_close(double *cells, int size, size_t stride, DematelKernel kernel);

#endif
