/* Reads a sheet as a table, and tells its rows from notes, repeated headers and totals. */
#ifndef DMMS_PG_SOURCE_SHEET_BODY_H
#define DMMS_PG_SOURCE_SHEET_BODY_H

#include "pg/source/sheet/lines.h"

/* Fills the sheet's source, and frees the lines. */
void sheet_read(Sheet *sheet, const Layout *layouts, int count);

#endif
