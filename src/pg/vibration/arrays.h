/*
 * Array arguments as numbers. An array may be toasted and start at any subscript. The results may
 * point into it, and last as long as the current memory context. `name` is the argument's.
 */
#ifndef DMMS_PG_VIBRATION_ARRAYS_H
#define DMMS_PG_VIBRATION_ARRAYS_H

#include "pg/call.h"

#include "vibration/samples.h"

/* The elements that are not NULL, of an array of any numeric type and any shape. */
Samples array_samples(Datum array);

/* A float8[] of one dimension. NULL, NaN and infinity are errors that name the subscript. */
const double *array_signal(Datum array, const char *name, int *count);
/* The same as a sensor delivered it: NaN and infinity stay, and a NULL becomes NaN. */
const double *array_with_holes(Datum array, const char *name, int *count);

/*
 * Two float8[] of one dimension and equal length, from probes x and y. Pairs with a NULL are left
 * out; NaN and infinity stay. Returns the number of pairs.
 */
int array_pairs(Datum x_array, Datum y_array, const double **x, const double **y);

/* A numeric as the cast to float8 gives it, but without the cast's detour through text. */
double numeric_as_double(Datum numeric);

#endif
