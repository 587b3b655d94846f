/* Splits a file into rows of cells, as RFC 4180 does, and forgives what it safely can. */
#ifndef DMMS_TEXT_CSV_ROWS_H
#define DMMS_TEXT_CSV_ROWS_H

#include "text/buffer.h"

#define CSV_MAX_CELLS_IN_ROW 20000

/* A delimiter is one character, or one of these. */
#define CSV_SPACES " " /* any run of spaces */
#define CSV_GAPS "  "  /* two or more, so that a name may have single ones */

typedef enum {
    CSV_WELL_FORMED,
    CSV_STRAY_QUOTE, /* text follows a closing quote; the cell is kept as it stands */
    CSV_UNCLOSED_QUOTE,
    CSV_TOO_MANY_CELLS,
} CsvFlaw;

typedef struct {
    const char *at, *delimiter;
    int next_line;

    /* The row that was read last. An empty line has no cells. */
    int line, count;
    CsvFlaw flaw;
    int flaw_line;
    bool padded; /* a space follows every delimiter, as it does a comma in a sentence */
    TextBuffer cells;
    size_t *starts;
    int capacity;
} CsvRows;

CsvRows csv_rows(const char *text, const char *delimiter);
/* False at the end. A flaw worse than a stray quote ends the row early. */
bool csv_try_row(CsvRows *rows);
/* The same, with an error for such a flaw. */
bool csv_next_row(CsvRows *rows);

static inline const char *csv_cell(const CsvRows *rows, int index)
{
    return rows->cells.text + rows->starts[index];
}

#endif
