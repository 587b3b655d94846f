/* Turns a SQL value into a cell of the type that its column declares. */
#ifndef DMMS_PG_SOURCE_CELL_H
#define DMMS_PG_SOURCE_CELL_H

#include "pg/source/store.h"

void source_store_cell(Source *source, int row, int column, Datum value);
/* Once every row is in: settles the text that has two readings. */
void source_settle_cells(Source *source);

#endif
