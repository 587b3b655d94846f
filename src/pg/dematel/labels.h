/* The labels of a wide source's rows, and which of them a heading means. */
#ifndef DMMS_PG_DEMATEL_LABELS_H
#define DMMS_PG_DEMATEL_LABELS_H

#include "pg/dematel/grid.h"

#define DEMATEL_SEVERAL (-2)

typedef struct {
    Names *names;
    const char **keys;
} DematelLabels;

DematelLabels dematel_labels(Names *names);
/* The label's number; or NONE, or DEMATEL_SEVERAL. */
int dematel_find_label(const DematelLabels *labels, const char *heading);

#endif
