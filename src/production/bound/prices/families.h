/*
 * A machine's products as a tree of nested families, with a toll for entering each. The tolls that
 * a changeover passes add up to no more than its cost and its time.
 */
#ifndef DMMS_PRODUCTION_BOUND_PRICES_FAMILIES_H
#define DMMS_PRODUCTION_BOUND_PRICES_FAMILIES_H

#include "production/problem.h"

typedef struct {
    int parent, sibling, first_child; /* a parent comes after its children */
    int size;
    Setup toll;
} Family;

/* The routings alone, then pairs of earlier families, and last all of them: 2 × count - 1. */
Family *families_of(const Repertoire *makes);

#endif
