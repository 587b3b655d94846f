#include "pg/values.h"

#include "dematel/dematel.h"
#include "pg/dematel/wide.h"
#include "text/parse.h"
#include "text/words.h"

#define NONE (-1)
#define SEVERAL (-2)
/* PostgreSQL cuts a name to 63 bytes, or fewer to end on a whole character; then we trim it. */
#define SHORTEST_CUT_NAME (NAMEDATALEN - 5)
#define MATCH_HINT "A wide table has a row and a column of the same name for each factor."

typedef struct {
    Names *names;
    const char **keys;
} Factors;

/* What is left of a label in a column's name: "R&D cost" may have become r_d_cost. */
static const char *bare_key(const char *label)
{
    char *key = text_fold(label), *out = key;
    for (const char *in = key; *in != '\0'; in++)
        if (IS_HIGHBIT_SET(*in) || (*in >= 'a' && *in <= 'z') || (*in >= '0' && *in <= '9'))
            *out++ = *in;
    *out = '\0';
    return key;
}

static Factors factors_from_row(const Source *source, int first_row)
{
    Names *names = names_new(NAMES_IGNORE_CASE);
    for (int row = first_row; row < source_rows(source); row++) {
        if (source_blank(source, row, DEMATEL_FROM))
            source_fail(source, row, DEMATEL_FROM, ERR_NULL_VALUE,
                        "Name the row's factor, or leave the row out.", "is not allowed here");
        names_add(names, source_text(source, row, DEMATEL_FROM));
        host_check_limit(names_count(names), DEMATEL_MAX_FACTORS, "factors");
    }
    const char **keys = NEW(const char *, names_count(names));
    for (int i = 0; i < names_count(names); i++)
        keys[i] = bare_key(names_at(names, i));
    return (Factors){names, keys};
}

static int find_by_key(const Factors *factors, const char *key, size_t compared)
{
    int found = NONE;
    for (int i = 0; i < names_count(factors->names) && *key != '\0'; i++)
        if (strncmp(factors->keys[i], key, compared) == 0)
            found = found == NONE ? i : SEVERAL;
    host_poll();
    return found;
}

static int find_factor(const Factors *factors, const char *heading)
{
    int found = names_find(factors->names, heading);
    if (found != NONE)
        return found;
    const char *key = bare_key(heading);
    found = find_by_key(factors, key, strlen(key) + 1);
    if (found == NONE && strlen(heading) >= SHORTEST_CUT_NAME)
        found = find_by_key(factors, key, strlen(key));
    return found;
}

/* A `header_row` of NONE stands for the columns' own names. */
static const char *heading_of(const Source *source, int header_row, int column)
{
    if (header_row == NONE)
        return source_column_name(source, column);
    if (source_is_number(source, header_row, column))
        return number_text(source_number(source, header_row, column));
    return source_blank(source, header_row, column) ? "" : source_text(source, header_row, column);
}

static int filled_cells(const Source *source, int row)
{
    int filled = 0;
    for (int column = DEMATEL_WIDE_COLUMNS; column < source_columns(source); column++)
        filled += !source_blank(source, row, column);
    host_poll();
    return filled;
}

static int count_matches(const Source *source, int header_row, const Factors *factors)
{
    int matches = 0;
    for (int column = DEMATEL_WIDE_COLUMNS; column < source_columns(source); column++)
        matches += find_factor(factors, heading_of(source, header_row, column)) >= 0;
    return matches;
}

/*
 * A sheet loaded whole into columns c1, c2, … has its header in its first full row. That row counts
 * as one only if it names every factor below it, and the columns' own names do not.
 */
static int find_header_row(const Source *source)
{
    int row = 0;
    while (row < source_rows(source) && filled_cells(source, row) < 2)
        row++;
    if (row + 1 >= source_rows(source))
        return NONE;
    Factors factors = factors_from_row(source, row + 1);
    int size = names_count(factors.names);
    bool is_header = count_matches(source, NONE, &factors) < size &&
                     count_matches(source, row, &factors) == size;
    return is_header ? row : NONE;
}

/* A column of notes is ignored, but one with a number may be a factor whose row is missing. */
static void refuse_ratings_in(const Source *source, int first_row, int column)
{
    for (int row = first_row; row < source_rows(source); row++)
        if (source_is_number(source, row, column))
            source_fail(source, row, column, ERR_INVALID_VALUE,
                        MATCH_HINT " Leave other columns of numbers out with a SELECT.",
                        "is in a column that matches no row");
}

static _Noreturn void fail_without_column(const Source *source, int header_row, int row)
{
    const char *factor = source_text(source, row, DEMATEL_FROM), *hint = MATCH_HINT;
    for (int column = DEMATEL_WIDE_COLUMNS; column < source_columns(source); column++) {
        const char *heading = heading_of(source, header_row, column);
        if (text_resembles(heading, factor))
            hint = host_format(MATCH_HINT " Perhaps \"%s\" is meant.", heading);
    }
    source_fail(source, row, DEMATEL_FROM, ERR_INVALID_VALUE, hint, "matches no column");
}

void dematel_match_wide(DematelGrid *grid)
{
    const Source *source = grid->source;
    int header_row = find_header_row(source), first_row = header_row + 1;
    Factors factors = factors_from_row(source, first_row);
    Names *ordered = names_new(NAMES_IGNORE_CASE);
    bool *matched = NEW(bool, source_columns(source));
    grid->columns = NEW(int, source_columns(source));
    for (int column = DEMATEL_WIDE_COLUMNS; column < source_columns(source); column++) {
        int factor = find_factor(&factors, heading_of(source, header_row, column));
        if (factor == SEVERAL)
            source_fail(source, NONE, column, ERR_AMBIGUOUS_COLUMN,
                        "Give the factors short names that differ in a letter or a digit.",
                        "its name fits several rows");
        if (factor == NONE)
            continue;
        int place = names_add(ordered, names_at(factors.names, factor));
        if (place < grid->size)
            source_fail(source, NONE, column, ERR_AMBIGUOUS_COLUMN, MATCH_HINT,
                        "factor \"%s\" already has column \"%s\"", names_at(ordered, place),
                        source_column_name(source, grid->columns[place]));
        grid->columns[grid->size++] = column;
        matched[column] = true;
    }
    grid->names = names_all(ordered);
    grid->from = source_lookup(source, DEMATEL_FROM, ordered);
    for (int row = 0; row < source_rows(source); row++)
        if (row < first_row)
            grid->from[row] = NONE;
        else if (grid->from[row] == NONE)
            fail_without_column(source, header_row, row);
    for (int column = DEMATEL_WIDE_COLUMNS; column < source_columns(source); column++) {
        const char *heading = heading_of(source, header_row, column);
        if (!matched[column] && !parse_says_total(heading, strlen(heading)))
            refuse_ratings_in(source, first_row, column);
    }
}
