/* Runs the text of a source, read-only and with the caller's rights. */
#ifndef DMMS_PG_SOURCE_QUERY_H
#define DMMS_PG_SOURCE_QUERY_H

#include "host/postgres.h"

#include "executor/spi.h"

/* Gets each batch, the first even if it is empty. What it allocates is freed after the batch. */
typedef void (*BatchReader)(const SPITupleTable *batch, void *argument);

bool source_is_name(const char *text);
void source_query(const char *role, const char *text, BatchReader read, void *argument);

#endif
