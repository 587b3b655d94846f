/* A start for shops at or near full load, where the paper's passes leave too much time idle. */
#ifndef DMMS_PRODUCTION_IDENTICAL_ANNEAL_PACKED_H
#define DMMS_PRODUCTION_IDENTICAL_ANNEAL_PACKED_H

#include "common/random.h"
#include "production/identical/shop/pattern.h"

/* Looks only for a pattern without shortage, and keeps it if better. False if time ran out. */
bool lots_pack(const Shop *shop, Random *random, double deadline, Pattern *best);

#endif
