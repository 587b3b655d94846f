/* Random shops of the paper's kind, and their answers by a search that shares nothing with the
 * solvers. */
#ifndef DMMS_TEST_LOTS_CASES_H
#define DMMS_TEST_LOTS_CASES_H

#include "production/plan.h"

/* Up to three machines and products, with each option on in some seeds and off in others. */
Plant *lots_tiny_case(int seed);
/* The same options at any size, with demand that fills about `load` of the machines' time. */
Plant *lots_random_case(int seed, int machines, int products, int periods, double load);

#define LOTS_PLAIN_SETUP_COST 10
/* No option is on, and nothing is due yet. Stock costs 1, and a changeover takes no time. */
Plant *lots_plain_case(int machines, int products, int periods, double capacity);

typedef struct {
    double cost;            /* INFINITY without a plan */
    int first_short_period; /* from 1; 0 if there is a plan */
} LotsTruth;

/* Tries all that each machine can do in each period, in whole units of time. */
LotsTruth lots_brute_force(const Plant *plant);

#endif
