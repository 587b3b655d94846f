/* Reads the ratings themselves: numbers, triangles or terms. */
#include "pg/dematel/survey.h"

#include <math.h>

#include "dematel/fuzzy.h"
#include "pg/dematel/answers.h"
#include "pg/dematel/layouts.h"
#include "text/dash.h"

#define TRIANGLE_HINT "A triangular number has low <= mid <= high."
#define TERM_HINT                                                                                  \
    "Use \"no influence\", \"very low\", \"low\", \"high\" or \"very high\", their initials, or "  \
    "their steps 0 to 4. For another scale, give the columns low, mid and high."

static double read_number(const Source *source, int row, int column)
{
    if (source_blank(source, row, column))
        source_fail(source, row, column, ERR_NULL_VALUE, "Give all of low, mid and high.",
                    "is not allowed here");
    const char *text = source_text(source, row, column);
    if (text != NULL && text_is_dash(text))
        return 0;
    if (text != NULL && dematel_parse_term(text) != DEMATEL_TERM_UNKNOWN)
        source_fail(source, row, column, ERR_BAD_TEXT,
                    "dematel_defuzzify turns a column \"influence\" of words into numbers.",
                    "is not a number");
    double rating = source_number(source, row, column);
    if (rating < 0)
        source_fail(source, row, column, ERR_INVALID_VALUE, DEMATEL_RATING_HINT,
                    "must not be negative");
    return rating;
}

static int column_of(const DematelGrid *grid, int row, int cell)
{
    return dematel_rating_column(grid, row, cell % grid->size);
}

/* The source takes more memory than the matrices that come next. */
static void release(DematelGrid *grid, DematelAnswers *answers)
{
    for (int e = 0; e < answers->survey.expert_count; e++)
        host_free(answers->rows[e]);
    host_free(grid->from);
    host_free(grid->to);
    source_free(grid->source);
}

static DematelTriangle read_triangle(const DematelGrid *grid, int row, int middle)
{
    const Source *source = grid->source;
    int low = dematel_corner_column(grid, middle, DEMATEL_LOW);
    int high = dematel_corner_column(grid, middle, DEMATEL_HIGH);
    DematelTriangle triangle;
    triangle.low = read_number(source, row, low);
    triangle.mid = read_number(source, row, middle);
    triangle.high = read_number(source, row, high);
    if (triangle.low > triangle.mid)
        source_fail(source, row, low, ERR_INVALID_VALUE, TRIANGLE_HINT, "is more than its mid, %g",
                    triangle.mid);
    if (triangle.high < triangle.mid)
        source_fail(source, row, high, ERR_INVALID_VALUE, TRIANGLE_HINT, "is less than its mid, %g",
                    triangle.mid);
    return triangle;
}

/* Which scale the words are from shows only in the whole survey. */
static bool scale_has_medium(const DematelGrid *grid, const DematelAnswers *answers)
{
    bool used[DEMATEL_TERM_VERY_HIGH + 1] = {false};
    for (int e = 0; e < answers->survey.expert_count; e++) {
        const DematelExpert *expert = &answers->survey.experts[e];
        for (int at = 0; at < expert->count; at++) {
            const char *text =
                source_text(grid->source, answers->rows[e][at],
                            column_of(grid, answers->rows[e][at], expert->cells[at]));
            if (text != NULL)
                used[dematel_parse_term(text)] = true;
            host_poll();
        }
    }
    if (used[DEMATEL_TERM_MEDIUM] && used[DEMATEL_TERM_VERY_LOW] && used[DEMATEL_TERM_NONE])
        source_fail(grid->source, -1, -1, ERR_INVALID_VALUE, TERM_HINT,
                    "no five-term scale has all of \"no influence\", \"very low\" and \"medium\"");
    return used[DEMATEL_TERM_MEDIUM];
}

static int read_step(const Source *source, int row, int column, bool has_medium)
{
    const char *text = source_text(source, row, column);
    if (text == NULL) {
        double step = source_number(source, row, column);
        if (step >= 0 && step <= DEMATEL_TOP_STEP && step == floor(step))
            return (int)step;
    } else {
        DematelTerm term = dematel_parse_term(text);
        if (term != DEMATEL_TERM_UNKNOWN)
            return dematel_term_step(term, has_medium);
    }
    source_fail(source, row, column, ERR_INVALID_VALUE, TERM_HINT, "is not a term of the scale");
}

/* Beside triangles, a plain number is one without width. */
static DematelTriangle read_triangle_in_cell(const Source *source, int row, int column)
{
    DematelTriangle triangle;
    const char *text = source_text(source, row, column);
    if (text == NULL || !dematel_parse_triangle(text, &triangle)) {
        double rating = read_number(source, row, column);
        return (DematelTriangle){rating, rating, rating};
    }
    if (triangle.low < 0 || triangle.low > triangle.mid || triangle.mid > triangle.high)
        source_fail(source, row, column, ERR_INVALID_VALUE, TRIANGLE_HINT,
                    "must rise from 0 or more");
    return triangle;
}

static bool has_triangles_in_cells(const DematelGrid *grid, const DematelAnswers *answers)
{
    for (int e = 0; e < answers->survey.expert_count; e++) {
        const DematelExpert *expert = &answers->survey.experts[e];
        for (int at = 0; at < expert->count; at++) {
            int row = answers->rows[e][at];
            const char *text =
                source_text(grid->source, row, column_of(grid, row, expert->cells[at]));
            if (text != NULL && dematel_parse_triangle(text, &(DematelTriangle){0}))
                return true;
            host_poll_at(at);
        }
    }
    return false;
}

static void read_fuzzy_ratings(const DematelGrid *grid, DematelAnswers *answers, bool in_cells)
{
    bool has_medium = !grid->has_triangles && !in_cells && scale_has_medium(grid, answers);
    for (int e = 0; e < answers->survey.expert_count; e++) {
        DematelExpert *expert = &answers->survey.experts[e];
        DematelTriangle *triangles = host_alloc_unzeroed(expert->count, sizeof *triangles);
        for (int at = 0; at < expert->count; at++) {
            int row = answers->rows[e][at], column = column_of(grid, row, expert->cells[at]);
            triangles[at] =
                grid->has_triangles ? read_triangle(grid, row, column)
                : in_cells
                    ? read_triangle_in_cell(grid->source, row, column)
                    : dematel_step_triangle(read_step(grid->source, row, column, has_medium));
            host_poll();
        }
        dematel_defuzzify(expert, triangles, grid->size);
        host_free(triangles);
    }
}

static void read_plain_ratings(const DematelGrid *grid, DematelAnswers *answers)
{
    for (int e = 0; e < answers->survey.expert_count; e++) {
        DematelExpert *expert = &answers->survey.experts[e];
        for (int at = 0; at < expert->count; at++) {
            int row = answers->rows[e][at];
            expert->ratings[at] =
                read_number(grid->source, row, column_of(grid, row, expert->cells[at]));
            host_poll_at(at);
        }
    }
}

static DematelSurvey read_survey(const char *text, bool fuzzy)
{
    DematelGrid grid = dematel_read_grid(text, fuzzy);
    DematelAnswers answers = dematel_find_answers(&grid);
    bool in_cells = !grid.has_triangles && has_triangles_in_cells(&grid, &answers);
    if (fuzzy || grid.has_triangles || in_cells)
        read_fuzzy_ratings(&grid, &answers, in_cells);
    else
        read_plain_ratings(&grid, &answers);
    if (!fuzzy && (grid.has_triangles || in_cells))
        host_notice("%s: its triangles become the numbers that dematel_defuzzify shows",
                    source_place(grid.source, NONE, NONE));
    release(&grid, &answers);
    return answers.survey;
}

DematelSurvey dematel_read_survey(const char *text)
{
    return read_survey(text, false);
}

DematelSurvey dematel_read_fuzzy_survey(const char *text)
{
    return read_survey(text, true);
}
