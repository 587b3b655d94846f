/* SQL values as C values, whatever the session's settings. Types are base types, not domains. */
#ifndef DMMS_PG_VALUES_H
#define DMMS_PG_VALUES_H

#include "host/postgres.h"

bool type_is_number(Oid type);
bool type_is_text(Oid type);
/* A real becomes the decimal that it prints as: 0.55, not 0.550000012. */
double value_number(Datum value, Oid type);
/* Trimmed UTF-8, for any type. */
const char *value_text(Datum value, Oid type);
/* The elements of any array as value_text gives them, with NULL for a NULL or a blank. */
const char **value_text_array(Datum array, int *count);
/* The shortest text that reads back as `number`. */
const char *number_text(double number);

#endif
