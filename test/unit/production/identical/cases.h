/* Random lot-sizing problems, and their answers by a search that shares nothing with src/lots. */
#ifndef DMMS_TEST_LOTS_CASES_H
#define DMMS_TEST_LOTS_CASES_H

#include "production/identical/problem.h"

/* Up to three machines and products, with each option on in some seeds and off in others. */
LotsProblem *lots_tiny_case(int seed);
/* The same options at any size, with demand that fills about `load` of the machines' time. */
LotsProblem *lots_random_case(int seed, int machines, int products, int periods, double load);

typedef struct {
    double cost;            /* INFINITY without a plan */
    int first_short_period; /* from 1; 0 if there is a plan */
} LotsTruth;

/* Tries all that each machine can do in each period, in whole units of time. */
LotsTruth lots_brute_force(const LotsProblem *problem);

#endif
