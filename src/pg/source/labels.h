/* Forwards to source.h, which declares source_sorted_labels. */
#ifndef DMMS_PG_SOURCE_LABELS_H
#define DMMS_PG_SOURCE_LABELS_H

#include "pg/source/source.h"

#endif
