#include "text/csv/rows.h"

#include <string.h>

CsvRows csv_rows(const char *text, const char *delimiter)
{
    return (CsvRows){text, delimiter, .next_line = 1};
}

static bool ends_line(char c)
{
    return c == '\0' || c == '\n' || c == '\r';
}

static bool ends_cell(const CsvRows *rows, const char *at)
{
    return ends_line(*at) ||
           (*at == *rows->delimiter && strncmp(at, rows->delimiter, strlen(rows->delimiter)) == 0);
}

static const char *after_spaces(const char *at)
{
    return at + strspn(at, " ");
}

static void add(CsvRows *rows, const char *from, const char *to)
{
    buffer_add_bytes(&rows->cells, from, to - from);
}

static void take_plain(CsvRows *rows, const char *from)
{
    for (size_t step = 0; !ends_cell(rows, rows->at); step++, rows->at++)
        host_poll_at(step);
    add(rows, from, rows->at);
}

/* Returns what follows the closing quote, or NULL if there is none. */
static const char *take_between_quotes(CsvRows *rows, const char *opening)
{
    const char *from = opening + 1;
    for (const char *at = from; *at != '\0'; at++) {
        host_poll_at(at - opening);
        rows->next_line += *at == '\n' || (*at == '\r' && at[1] != '\n');
        if (*at != '"')
            continue;
        host_poll();
        add(rows, from, at);
        if (at[1] != '"')
            return at + 1;
        from = ++at;
    }
    return NULL;
}

/*
 * A quote that was never closed swallows lines up to the next cell's opening quote. Text follows
 * that one, which is how the mistake shows.
 */
static void take_quoted(CsvRows *rows, const char *opening)
{
    int line = rows->next_line;
    const char *from = rows->at, *end = take_between_quotes(rows, opening);
    if (end != NULL && !ends_cell(rows, end) && ends_cell(rows, after_spaces(end)))
        end = after_spaces(end);
    if (end != NULL && ends_cell(rows, end)) {
        rows->at = end;
        return;
    }
    rows->flaw = end == NULL || rows->next_line > line ? CSV_UNCLOSED_QUOTE : CSV_STRAY_QUOTE;
    rows->flaw_line = line;
    rows->at = end != NULL ? end : opening + strlen(opening);
    rows->cells.length = rows->starts[rows->count - 1];
    take_plain(rows, from);
}

static void take_cell(CsvRows *rows)
{
    RESERVE(rows->starts, rows->capacity, rows->count + 1);
    rows->starts[rows->count++] = rows->cells.length;
    const char *first = after_spaces(rows->at);
    /* ="007" is how exports keep a spreadsheet from dropping the zeros. */
    first += first[0] == '=' && first[1] == '"';
    if (*first == '"')
        take_quoted(rows, first);
    else
        take_plain(rows, rows->at);
    buffer_add_bytes(&rows->cells, "", 1);
    host_poll();
}

static void take_cells(CsvRows *rows)
{
    bool by_spaces = *rows->delimiter == ' ';
    for (;;) {
        if (by_spaces && ends_line(*(rows->at = after_spaces(rows->at))))
            return;
        if (rows->count == CSV_MAX_CELLS_IN_ROW) {
            rows->flaw = CSV_TOO_MANY_CELLS;
            rows->flaw_line = rows->next_line;
            return;
        }
        take_cell(rows);
        if (rows->flaw == CSV_UNCLOSED_QUOTE || ends_line(*rows->at))
            return;
        rows->at += strlen(rows->delimiter);
        rows->padded &= *rows->at == ' ';
    }
}

bool csv_try_row(CsvRows *rows)
{
    if (*rows->at == '\0')
        return false;
    rows->line = rows->next_line;
    rows->count = 0;
    rows->cells.length = 0;
    rows->flaw = CSV_WELL_FORMED;
    rows->padded = true;
    if (!ends_line(*rows->at))
        take_cells(rows);
    if (*rows->at == '\r' || *rows->at == '\n') {
        rows->at += rows->at[0] == '\r' && rows->at[1] == '\n' ? 2 : 1;
        rows->next_line++;
    }
    host_poll();
    return true;
}

bool csv_next_row(CsvRows *rows)
{
    if (!csv_try_row(rows))
        return false;
    if (rows->flaw == CSV_UNCLOSED_QUOTE)
        host_fail(ERR_BAD_TEXT, "Close the quote. Inside a quoted cell, write a quote twice.",
                  "line %d of the file opens a quote that is not closed", rows->flaw_line);
    if (rows->flaw == CSV_TOO_MANY_CELLS)
        host_fail(ERR_LIMIT, "Check the delimiter.",
                  "line %d of the file has more cells than the limit of %d", rows->flaw_line,
                  CSV_MAX_CELLS_IN_ROW);
    return true;
}
