#include "pg/production/input/headings.h"

#include <stdlib.h>
#include <string.h>

#include "production/problem.h"
#include "text/parse.h"
#include "text/words.h"

static const char *const PREFIXES[] = {"",   "period", "p",   "t", "week",  "wk", "w",    "cw",
                                       "kw", "uke",    "day", "d", "month", "m",  "shift"};

/* 0 if the heading is no period's number. */
static double number_in(const char *heading)
{
    const char *key = text_key(heading);
    size_t letters = strcspn(key, "0123456789"), digits = strspn(key + letters, "0123456789");
    /* A key drops the hyphens of 2026-03. */
    if (digits == 0 || key[letters + digits] != '\0' ||
        strspn(heading + strcspn(heading, "0123456789"), "0123456789") != digits)
        return 0;
    for (int i = 0; i < LENGTH_OF(PREFIXES); i++)
        if (strlen(PREFIXES[i]) == letters && strncmp(key, PREFIXES[i], letters) == 0)
            return strtod(key + letters, NULL);
    return 0;
}

/* A month stands for its first day. */
static Parsed date_in(const char *heading, unsigned styles)
{
    Parsed date = parse_date(heading, styles);
    size_t length = strlen(heading);
    if (date.status != PARSE_INVALID || length < 7)
        return date;
    if (strspn(heading, "0123456789") == 4)
        return parse_date(host_format("%s-01", heading), styles);
    bool ends_in_year = strspn(heading + length - 4, "0123456789") == 4;
    return ends_in_year ? parse_date(host_format("1.%s", heading), styles) : date;
}

static void warn_if_numbers(const Source *source, int column)
{
    const char *heading = source_column_name(source, column);
    for (int row = 0; row < source_rows(source) && !parse_says_total(heading, strlen(heading));
         row++)
        if (source_is_number(source, row, column)) {
            host_warn("If it is a period, head it with a number from 1, or a date as 2026-03-02.",
                      "%s: column \"%s\" is ignored, as it names no period",
                      source_place(source, -1, -1), heading);
            return;
        }
}

Heading *production_period_headings(const Source *source, int first, int *count)
{
    int end = source_columns(source);
    unsigned styles = STYLE_ANY;
    for (int column = first; column < end; column++)
        styles |= parse_date(source_column_name(source, column), STYLE_ANY).shows;
    Heading *headings = NEW(Heading, end - first);
    bool *is_period = NEW(bool, end);
    *count = 0;
    for (int column = first; column < end; column++) {
        const char *heading = source_column_name(source, column);
        double number = number_in(heading);
        Parsed date = date_in(heading, styles);
        if (date.status == PARSE_AMBIGUOUS)
            source_fail(source, -1, column, ERR_BAD_DATE, "Write the date as 2026-03-02.",
                        "is ambiguous: day or month may come first");
        if (date.status == PARSE_OK && date.seconds == NO_SUCH_TIME)
            source_fail(source, -1, column, ERR_BAD_DATE, "Write it as 2026-03-02 14:00.",
                        "has no such time of day");
        if (number > PRODUCTION_MAX_PERIODS)
            source_fail(source, -1, column, ERR_LIMIT, "Write a date as 2026-03-02.",
                        "is past the limit of %d periods", PRODUCTION_MAX_PERIODS);
        is_period[column] = number > 0 || date.status == PARSE_OK;
        if (is_period[column])
            headings[(*count)++] =
                (Heading){column, number > 0 ? (Day){false, (int)number}
                                             : (Day){true, (int)date.value, date.seconds}};
    }
    for (int column = first; column<end && * count> 0; column++)
        if (!is_period[column])
            warn_if_numbers(source, column);
    return headings;
}
