/* A matrix of ratings from an array, or from the text of one. */
#ifndef DMMS_PG_DEMATEL_ARRAY_H
#define DMMS_PG_DEMATEL_ARRAY_H

#include "pg/call.h"

#include "dematel/dematel.h"

/* `array` is a float8[]. NULL `labels` numbers the factors from 1. */
DematelMatrix dematel_array_matrix(Datum array, const char *const *labels, int label_count);
/* False if `text` does not start as an array does, and so names a table or is a query. */
bool dematel_literal_matrix(const char *text, DematelMatrix *matrix);

#endif
