/* The innermost loop of the elimination, in a version for each kind of vector unit. */
#ifndef DMMS_DEMATEL_KERNEL_H
#define DMMS_DEMATEL_KERNEL_H

#include <stddef.h>

#define DEMATEL_TILE_ROWS 8
#define DEMATEL_TILE_COLUMNS 16
/* The most columns of `left`, and the distance between its rows. */
#define DEMATEL_TILE_DEPTH 64
#define DEMATEL_MAX_KERNELS 3

/* tile += left × right, where `right` is `depth` rows of DEMATEL_TILE_COLUMNS, end to end. */
typedef void (*DematelKernel)(double *tile, size_t stride, const double *left, const double *right,
                              int depth);

/* Lists the kernels that this processor can run, the fastest first, and returns their number. */
int dematel_kernels(DematelKernel kernels[DEMATEL_MAX_KERNELS]);

#endif
