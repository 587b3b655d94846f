#ifndef DMMS_PG_SOURCE_LABELS_H
#define DMMS_PG_SOURCE_LABELS_H

#include "pg/source/source.h"

/* The names in one column, without regard to case, in an order that the rows' does not change. */
static inline Names *source_sorted_labels(const Source *source, int column)
{
    Names *labels = names_new(NAMES_IGNORE_CASE);
    source_collect(source, column, labels);
    names_sort(labels);
    return labels;
}

#endif
