/* Finds what separates the cells of a file. */
#ifndef DMMS_TEXT_CSV_DELIMITER_H
#define DMMS_TEXT_CSV_DELIMITER_H

#include "text/csv/rows.h"

/* The rows of `text`, past a `sep=` line. A NULL `delimiter` is found from the text. */
CsvRows csv_open(const char *text, const char *delimiter);

#endif
