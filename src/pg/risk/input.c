#include "pg/risk/input.h"

#include <math.h>

#include "pg/risk/links.h"
#include "pg/source/labels.h"
#include "risk/level.h"

/* The criteria come first, so that each is its own column's index. */
enum { NAME = RISK_CRITERIA, CATEGORY };
static const Column COLUMNS[] = {
    [RISK_DURATION] = {"duration", COLUMN_MIXED},
    [RISK_PROBABILITY] = {"probability", COLUMN_MIXED, .required = true, .alias = "likelihood"},
    [RISK_EXPOSURE] = {"exposure", COLUMN_MIXED, .required = true, .alias = "impact"},
    [RISK_CONTROL] = {"control", COLUMN_MIXED},
    [NAME] = {"risk", COLUMN_NAME, .required = true},
    [CATEGORY] = {"category", COLUMN_NAME},
};

static double read_level(const Source *source, int row, RiskCriterion criterion, int scale)
{
    int column = (int)criterion;
    if (source_blank(source, row, column))
        return NAN;
    const char *text = source_text(source, row, column);
    double level = text != NULL
                       ? risk_parse_level(text, criterion, scale)
                       : risk_number_level(source_number(source, row, column), criterion, scale);
    if (isnan(level))
        source_fail(source, row, column, ERR_INVALID_VALUE, risk_level_hint(criterion, scale),
                    "is not a level on a scale of %d", scale);
    return level;
}

static RiskRegister read_register(const char *text, int scale)
{
    Source *source = source_read("risks", text, &(Layout){COLUMNS, LENGTH_OF(COLUMNS)});
    const Names *names = source_sorted_labels(source, NAME);
    const Names *categories = source_sorted_labels(source, CATEGORY);
    const int *risk_of = source_lookup(source, NAME, names);
    const int *category_of = source_lookup(source, CATEGORY, categories);
    Risk *risks = NEW(Risk, names_count(names));
    int *row_of = NEW(int, names_count(names));
    for (int row = 0; row < source_rows(source); row++) {
        Risk *risk = &risks[risk_of[row]];
        if (risk->name != NULL)
            source_fail(source, row, NAME, ERR_INVALID_VALUE, "Give each risk one row.",
                        "is listed twice, after row %d",
                        source_row_number(source, row_of[risk_of[row]]));
        row_of[risk_of[row]] = row;
        risk->name = names_at(names, risk_of[row]);
        risk->category = category_of[row] < 0 ? NULL : names_at(categories, category_of[row]);
        for (RiskCriterion criterion = 0; criterion < RISK_CRITERIA; criterion++)
            risk->levels[criterion] = read_level(source, row, criterion, scale);
    }
    source_free(source);
    return (RiskRegister){scale, names_count(names), risks};
}

RiskAnalysis risk_analyse_sources(const char *risks, const char *links, int scale)
{
    RiskAnalysis analysis = {.map = read_register(risks, scale)};
    risk_assess(&analysis.map);
    if (links != NULL && analysis.map.count > 0) {
        RiskLinks graph = risk_read_links(links, &analysis.map);
        analysis.consequences = risk_trace(&analysis.map, &graph, &analysis.consequence_count);
    }
    return analysis;
}

int risk_arg_scale(const Call *call, int position)
{
    return (int)arg_number(call, position, "scale", RISK_DEFAULT_SCALE,
                           (Range)UP_TO_LIMIT(RISK_MIN_SCALE, RISK_MAX_SCALE, "levels of a scale"));
}
