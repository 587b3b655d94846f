/* Some rows of a source, as its query gives them. */
#ifndef DMMS_PG_SOURCE_BATCH_H
#define DMMS_PG_SOURCE_BATCH_H

#include "host/postgres.h"

#include "access/htup.h"
#include "access/tupdesc.h"
#include "nodes/bitmapset.h"

typedef struct {
    TupleDesc shape;
    const Oid *types;        /* for each attribute, from type_to_read */
    const Bitmapset *hidden; /* the attributes that the role may not read, which hold NULL */
    HeapTuple *rows;
    int row_count;
} Batch;

#endif
