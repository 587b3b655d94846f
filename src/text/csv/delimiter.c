#include "text/csv/delimiter.h"

#include <string.h>
#include <strings.h>

#include "text/parse.h"
#include "text/words.h"

#define SAMPLE_ROWS 500
#define SAMPLE_BYTES 1000000

/* How well a delimiter makes a table of the first rows. */
typedef struct {
    const char *delimiter;
    int rows;    /* that are not empty */
    int split;   /* into two cells or more */
    int even;    /* that have the most usual number of cells */
    int numeric; /* that end in three numbers */
    int decimal; /* that are split, but as a whole are one number */
} Trial;

static bool is_number(const char *cell)
{
    return parse_number(cell, STYLE_ANY).status != PARSE_INVALID && cell[strlen(cell) - 1] != ',';
}

static bool ends_in_numbers(const CsvRows *rows)
{
    for (int back = 1; back <= 3; back++)
        if (back > rows->count || !is_number(csv_cell(rows, rows->count - back)))
            return false;
    return true;
}

/* Spaces also set off thousands. */
static bool is_one_number(const char *line)
{
    return is_number(text_trim(line, strcspn(line, "\r\n")));
}

/* A header above three columns or more may lack the cell in its corner. */
static int count_even(const int *widths, int count, bool corner_may_lack)
{
    int most = 0;
    for (int i = 0; i < count; i++) {
        int alike = 0;
        for (int j = 0; j < count; j++)
            alike += widths[j] == widths[i] || (corner_may_lack && widths[j] == widths[i] - 1);
        most = alike > most ? alike : most;
    }
    return most;
}

static Trial try_delimiter(const char *text, const char *delimiter)
{
    HostScope *scope = host_scope_begin();
    Trial trial = {delimiter};
    bool by_spaces = *delimiter == ' ';
    int *widths = NEW(int, SAMPLE_ROWS), count = 0, padded = 0;
    CsvRows rows = csv_rows(text, delimiter);
    for (const char *line = text;
         trial.rows < SAMPLE_ROWS && line - text < SAMPLE_BYTES && csv_try_row(&rows);
         line = rows.at) {
        trial.rows += rows.count > 0;
        if (rows.count < 2 || rows.flaw == CSV_STRAY_QUOTE || (by_spaces && is_one_number(line)))
            continue;
        widths[count++] = rows.count;
        padded += rows.padded && !by_spaces;
        trial.numeric += ends_in_numbers(&rows);
        trial.decimal += rows.count == 2 && is_one_number(line);
    }
    /* The commas of a title have a space after them, and those of the table may not. */
    trial.split = padded > count - padded ? padded : count - padded;
    trial.even = count_even(widths, count, by_spaces);
    host_scope_end(scope);
    return trial;
}

/* The wrong mark misses quotes, and so makes further rows of a cell's line breaks. */
static int merit(Trial trial)
{
    return trial.split - (trial.rows - trial.split);
}

/* Among equals the comma comes last, since it is also a decimal mark. */
static Trial best_mark(const char *text)
{
    static const char *const MARKS[] = {"\t", ";", "|", ","};
    Trial best = {","};
    for (int i = 0; i < LENGTH_OF(MARKS); i++) {
        Trial trial = try_delimiter(text, MARKS[i]);
        int lead = best.split == 0 ? 1 : merit(trial) - merit(best);
        if (trial.split > 0 && (lead > 0 || (lead == 0 && trial.even > best.even)))
            best = trial;
    }
    return best;
}

/* One column of decimal commas shows only in a heading or a whole number among them. */
static const char *comma_or_decimal(Trial comma)
{
    if (comma.decimal < comma.split || comma.decimal <= 2)
        return ",";
    bool is_decimal = comma.split < comma.rows;
    host_warn(is_decimal ? "If they part two columns, give delimiter => ','."
                         : "If they are decimal commas, give delimiter => ';'.",
              "the file's commas have two readings, and are taken as %s",
              is_decimal ? "decimal commas" : "delimiters");
    return is_decimal ? ";" : ",";
}

/* Nearly any text has spaces, so they must make even rows where no mark does, or a matrix. */
static const char *find_delimiter(const char *text)
{
    Trial mark = best_mark(text);
    Trial spaces = try_delimiter(text, CSV_SPACES), gaps = try_delimiter(text, CSV_GAPS);
    if (gaps.even > spaces.even || (gaps.even == spaces.even && gaps.numeric >= spaces.numeric))
        spaces = gaps;
    bool is_table = spaces.even >= 2 && 2 * spaces.even > spaces.rows;
    bool has_decimal_commas =
        *mark.delimiter == ',' && 2 * spaces.numeric > spaces.rows && spaces.even >= mark.split;
    if (is_table && (2 * mark.split < spaces.even || has_decimal_commas))
        return spaces.delimiter;
    return *mark.delimiter == ',' ? comma_or_decimal(mark) : mark.delimiter;
}

/* The character that a first line such as sep=; names, or NULL. */
static const char *declared_delimiter(const char *text)
{
    text += *text == '"';
    if (strncasecmp(text, "sep=", strlen("sep=")) != 0)
        return NULL;
    const char *mark = text + strlen("sep="), *end = mark;
    if (strchr("\"\r\n", *mark) != NULL)
        return NULL;
    text_next_character(&end);
    const char *delimiter = host_format("%.*s", (int)(end - mark), mark);
    end += strspn(end, host_format("\" %s", delimiter));
    return strchr("\r\n", *end) != NULL ? delimiter : NULL;
}

CsvRows csv_open(const char *text, const char *delimiter)
{
    const char *declared = declared_delimiter(text);
    if (delimiter == NULL)
        delimiter = declared != NULL ? declared : find_delimiter(text);
    CsvRows rows = csv_rows(text, delimiter);
    if (declared != NULL)
        csv_try_row(&rows);
    return rows;
}
