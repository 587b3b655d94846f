/* Ranks of results, with ties. */
#ifndef DMMS_DEMATEL_RANKS_H
#define DMMS_DEMATEL_RANKS_H

/* 1 for the largest value, as SQL's rank() counts, with rounding no reason to break a tie. */
int *dematel_ranks(const double *values, int count);

#endif
