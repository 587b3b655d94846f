/* Finds an area's columns among a query's, or in a header row that was loaded as data. */
#ifndef DMMS_PG_SOURCE_HEADER_H
#define DMMS_PG_SOURCE_HEADER_H

#include "pg/source/batch.h"
#include "pg/source/store.h"

/* Sets the columns from the first batch. Returns which of its rows are no data. */
bool *source_bind_columns(Source *source, const Layout *layouts, int count, const Batch *batch);

#endif
