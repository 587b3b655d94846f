#include "pg/source/sheet/top.h"

#include "common/compare.h"
#include "pg/source/columns.h"
#include "text/dash.h"
#include "text/parse.h"

#define HEADER_SEARCH_LINES 50

static Header header_at(const Sheet *sheet, int row)
{
    return sheet_header_in(sheet, row, sheet->lines[row].count);
}

/* Of two rows of headings, the upper has those whose cells were merged downwards. */
static Header with_row_above(const Sheet *sheet, int row)
{
    int width = max_int(sheet->lines[row].count, sheet->lines[row - 1].count);
    Header header = sheet_header_in(sheet, row, width),
           above = sheet_header_in(sheet, row - 1, width);
    for (int at = 0; at < width; at++)
        if (header.names[at][0] == '\0')
            header_set(&header, at, above.names[at]);
    return header;
}

static int count_numbers(const Header *row)
{
    int numbers = 0;
    for (int at = 0; at < row->count; at++)
        numbers += parse_number(row->names[at], STYLE_ANY).status != PARSE_INVALID;
    return numbers;
}

static int columns_found(const Header *header, const Layout *layout)
{
    Matches matches = match_headings(header, layout, true);
    return match_count(&matches, false);
}

static bool is_bracketed(const char *cell)
{
    return *cell == '(' || *cell == '[';
}

/* A row of units or scales belongs to the headings above it. */
static void take_remarks(const Sheet *sheet, Header *header, const Layout *layout)
{
    if (header->first_below >= sheet->count)
        return;
    Header below = sheet_header_in(sheet, header->first_below, header->count);
    for (int at = 0; at < below.count; at++) {
        const char *cell = below.names[at];
        if (*cell != '\0' && !is_bracketed(cell) && !text_is_dash(cell) && !parse_says_unit(cell))
            return;
    }
    if (header_filled(&below) == 0)
        return;
    /* The other columns' headings are periods, and must stay as they are. */
    for (int at = 0; at < below.count && !layout->keep_others; at++) {
        const char *name = header->names[at], *cell = below.names[at];
        if (*name != '\0' && *cell != '\0' && !text_is_dash(cell))
            header_set(header, at,
                       host_format(is_bracketed(cell) ? "%s %s" : "%s (%s)", name, cell));
    }
    header->first_below++;
}

static void warn_of_numbers_above(const Sheet *sheet, int header_row)
{
    for (int row = 0; row < header_row; row++) {
        Header cells = header_at(sheet, row);
        if (count_numbers(&cells) < 2)
            continue;
        host_warn("If it is data, move the header above it.",
                  "%s, line %d has numbers, but is above the header in line %d, and is left out",
                  sheet->source->title, sheet->lines[row].number, sheet->lines[header_row].number);
        return;
    }
}

static Header numbered_header(const Sheet *sheet)
{
    Header header = header_new(max_int(sheet->width, 1));
    for (int at = 0; at < header.count; at++)
        header_set(&header, at, host_format("cells[%d]", at + 1));
    return header;
}

/* The error lists the row that comes closest, or else the widest. */
static _Noreturn void fail_without_header(const Sheet *sheet, int rows, const Layout *layouts,
                                          int count)
{
    Header closest = header_new(0);
    int most = 0;
    for (int row = 0; row < rows; row++) {
        Header cells = sheet_header_in(sheet, row, sheet->lines[row].width);
        int found = 0;
        for (int i = 0; i < count; i++)
            found = max_int(found, columns_found(&cells, &layouts[i]));
        if (found > most || (most == 0 && header_filled(&cells) > header_filled(&closest))) {
            closest = cells;
            most = found;
        }
    }
    source_fail_missing(sheet->source, &closest, layouts, count);
}

/* One known word may be a title, so it is the header only if no row below has more. */
Header sheet_find_header(const Sheet *sheet, const Layout *layouts, int count)
{
    Source *source = sheet->source;
    int rows = min_int(sheet->count, HEADER_SEARCH_LINES), most = 0;
    Header header = {0};
    source->layout = ABSENT;
    for (int row = 0; row < rows && most < 2; row++) {
        Header cells = header_at(sheet, row);
        int layout = match_layout(&cells, layouts, count, true);
        if (row > 0 && sheet->lines[row - 1].filled > 1 && !sheet->lines[row].after_gap) {
            Header both = with_row_above(sheet, row);
            int other = match_layout(&both, layouts, count, true);
            bool adds = other != ABSENT &&
                        (layout == ABSENT ? source->layout == ABSENT && count_numbers(&cells) == 0
                                          : columns_found(&both, &layouts[other]) >
                                                columns_found(&cells, &layouts[layout]));
            cells = adds ? both : cells;
            layout = adds ? other : layout;
        }
        int found = layout == ABSENT ? 0 : columns_found(&cells, &layouts[layout]);
        if (found > most ||
            (found == 1 && header_filled(&header) == 1 && header_filled(&cells) > 1)) {
            header = cells;
            source->layout = layout;
            most = found;
        }
    }
    if (source->layout != ABSENT) {
        warn_of_numbers_above(sheet, header.first_below - 1);
        if (!layouts[source->layout].raw_rows)
            take_remarks(sheet, &header, &layouts[source->layout]);
        return header;
    }
    header = numbered_header(sheet);
    source->layout = match_by_position(&header, layouts, count);
    if (source->layout == ABSENT || !layouts[source->layout].raw_rows)
        fail_without_header(sheet, rows, layouts, count);
    return header;
}
