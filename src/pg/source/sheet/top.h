/* Finds the header at the top of a sheet, below any titles. */
#ifndef DMMS_PG_SOURCE_SHEET_TOP_H
#define DMMS_PG_SOURCE_SHEET_TOP_H

#include "pg/source/sheet/lines.h"

/* Sets the source's layout. The rows from the header's `first_below` on are the table's. */
Header sheet_find_header(const Sheet *sheet, const Layout *layouts, int count);

#endif
