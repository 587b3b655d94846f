/* A search that the bound guides. It is strongest with few machines, where annealing is weak. */
#ifndef DMMS_PRODUCTION_IDENTICAL_BEAM_H
#define DMMS_PRODUCTION_IDENTICAL_BEAM_H

#include "production/identical/shop/pattern.h"

/* How many partial plans it can follow; 0 if too few to be of use. */
int lots_beam_width(const Shop *shop, double effort);
/* Improves `best`, which has no shortage, by a bound's prices. False if the deadline had a say. */
bool lots_beam(const Shop *shop, const double *prices, int width, double deadline, Pattern *best);

#endif
