#include "pg/dematel/layouts.h"

#include "dematel/dematel.h"
#include "pg/dematel/wide.h"

#define DEMATEL_MAX_RATING_ROWS 5000000

#define EXPERT_COLUMNS                                                                             \
    [DEMATEL_EXPERT] = {"expert", COLUMN_NAME}, [DEMATEL_WEIGHT] = {"expert_weight",               \
                                                                    COLUMN_NUMBER,                 \
                                                                    .range = AT_LEAST(0)}
#define PAIR_COLUMNS                                                                               \
    [DEMATEL_FROM] = {"from_factor", COLUMN_NAME, .required = true},                               \
    [DEMATEL_TO] = {"to_factor", COLUMN_NAME, .required = true}, EXPERT_COLUMNS
#define RATING_COLUMN(name)                                                                        \
    {                                                                                              \
        name, COLUMN_MIXED, .required = true, .may_be_blank = true                                 \
    }

static const Column TRIANGLE_COLUMNS[] = {
    PAIR_COLUMNS,
    [DEMATEL_LOW] = RATING_COLUMN("low"),
    [DEMATEL_RATING] = RATING_COLUMN("mid"),
    [DEMATEL_HIGH] = RATING_COLUMN("high"),
};
static const Column LONG_COLUMNS[] = {PAIR_COLUMNS, [DEMATEL_RATING] = RATING_COLUMN("influence")};
static const Column WIDE_COLUMNS[] = {
    [DEMATEL_FROM] = {"factor", COLUMN_NAME, .required = true, .may_be_blank = true,
                      .or_first = true},
    EXPERT_COLUMNS,
};

enum { TRIANGLES, LONG, WIDE };
static const Layout LAYOUTS[] = {
    [TRIANGLES] = {TRIANGLE_COLUMNS, LENGTH_OF(TRIANGLE_COLUMNS), DEMATEL_MAX_RATING_ROWS},
    [LONG] = {LONG_COLUMNS, LENGTH_OF(LONG_COLUMNS), DEMATEL_MAX_RATING_ROWS},
    [WIDE] = {WIDE_COLUMNS, LENGTH_OF(WIDE_COLUMNS), .keep_others = true},
};

static void match_long(DematelGrid *grid)
{
    Names *factors = names_new(NAMES_IGNORE_CASE);
    source_collect(grid->source, DEMATEL_FROM, factors);
    source_collect(grid->source, DEMATEL_TO, factors);
    host_check_limit(names_count(factors), DEMATEL_MAX_FACTORS, "factors");
    names_sort(factors);
    grid->size = names_count(factors);
    grid->names = names_all(factors);
    grid->from = source_lookup(grid->source, DEMATEL_FROM, factors);
    grid->to = source_lookup(grid->source, DEMATEL_TO, factors);
}

DematelGrid dematel_read_grid(const char *text, bool fuzzy)
{
    int first = fuzzy ? TRIANGLES : LONG;
    Source *source = source_read_any("source", text, LAYOUTS + first, LENGTH_OF(LAYOUTS) - first);
    int layout = first + source_layout(source);
    DematelGrid grid = {.source = source, .has_triangles = layout == TRIANGLES};
    if (layout == WIDE)
        dematel_match_wide(&grid);
    else
        match_long(&grid);
    return grid;
}
