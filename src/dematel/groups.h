/* The strongly connected components of a matrix's links, and their hierarchy. */
#ifndef DMMS_DEMATEL_GROUPS_H
#define DMMS_DEMATEL_GROUPS_H

#include "host/host.h"

typedef struct {
    int count;
    int *group; /* for each factor; two share a group if links lead from each to the other */
    int *level; /* for each factor: 1 + the highest level that its group leads to, as in ISM */
} DematelGroups;

/* A cell above `threshold` is a link from its row to its column. */
DematelGroups dematel_groups(const double *cells, int size, size_t stride, double threshold);

#endif
