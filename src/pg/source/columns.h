/* Gives each of an area's columns its heading, and says what is missing or passed over. */
#ifndef DMMS_PG_SOURCE_COLUMNS_H
#define DMMS_PG_SOURCE_COLUMNS_H

#include "pg/source/batch.h"
#include "pg/source/match.h"

void source_declare_columns(Source *source, const Layout *layout, int others);
/* `batch` has the columns' types; it is NULL for a sheet, where all are text. */
void source_attach_columns(Source *source, const Layout *layout, const Header *header,
                           const Batch *batch);
void source_require_right(const Source *source, const Batch *batch, int attribute);
/* Whether a row repeats the headings of the columns that were attached. */
bool source_repeats_header(const Source *source, const Layout *layout, const Header *row);
_Noreturn void source_fail_missing(const Source *source, const Header *header,
                                   const Layout *layouts, int count);

#endif
