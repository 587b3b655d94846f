/* Simulated annealing over setup patterns. */
#ifndef DMMS_PRODUCTION_IDENTICAL_ANNEAL_ANNEAL_H
#define DMMS_PRODUCTION_IDENTICAL_ANNEAL_ANNEAL_H

#include "common/random.h"
#include "production/identical/shop/pattern.h"

typedef struct {
    double effort;
    double deadline;
    double good_enough; /* a cost that ends the search */
    /* Unless NULL, asked every few ms whether to stop. */
    bool (*interrupted)(void *context);
    void *context;
} AnnealOptions;

/*
 * Improves `best`, which has been priced. False if the deadline or an interruption had a say. It
 * opens no memory scope, so that what `interrupted` allocates lives on.
 */
bool lots_anneal(const Shop *shop, const AnnealOptions *options, Random *random, Pattern *best);

#endif
