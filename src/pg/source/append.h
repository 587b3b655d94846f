/* Adds rows to a source whose columns are known. */
#ifndef DMMS_PG_SOURCE_APPEND_H
#define DMMS_PG_SOURCE_APPEND_H

#include "pg/source/store.h"

/* Refuses more `rows` than the layout allows. */
void source_check_rows(const Source *source, const Layout *layout, int rows);
void source_make_room(Source *source, int rows);
/* Leaves out a row that is blank in every column that is read. */
void source_add_row(Source *source, int number, const Datum *values, const bool *nulls);

#endif
