#include "risk/rating/words.h"
#include "unit.h"

typedef struct {
    const char *text;
    RiskCriterion criterion;
    int scale;
    double level;
} Case;

static const Case CASES[] = {
    {"+", RISK_EXPOSURE, 3, 1},
    {"+ + +", RISK_EXPOSURE, 3, 3},
    {"++++", RISK_EXPOSURE, 3, NAN},
    {"++++", RISK_EXPOSURE, 5, 4},
    {"+-", RISK_EXPOSURE, 3, NAN},
    {"-", RISK_CONTROL, 3, 0},
    {"–", RISK_CONTROL, 3, 0},
    {"−", RISK_CONTROL, 3, 0},
    {"None", RISK_CONTROL, 3, 0},
    {"n/a", RISK_PROBABILITY, 3, NAN},
    {"", RISK_PROBABILITY, 3, NAN},
    {"2,5", RISK_PROBABILITY, 3, 2.5},
    {"4", RISK_PROBABILITY, 3, NAN},
    {"-1", RISK_CONTROL, 3, NAN},
    {"30%", RISK_PROBABILITY, 100, NAN},
    {"0.5", RISK_CONTROL, 3, 0.5},
    {"LOW", RISK_PROBABILITY, 3, 1},
    {"low", RISK_PROBABILITY, 5, 2},
    {"medium", RISK_PROBABILITY, 2, NAN},
    {"medium", RISK_PROBABILITY, 10, 5.5},
    {"high", RISK_EXPOSURE, 3, 3},
    {"high", RISK_EXPOSURE, 4, 3},
    {"high", RISK_EXPOSURE, 5, 4},
    {"very high", RISK_EXPOSURE, 3, NAN},
    {"Very_High", RISK_EXPOSURE, 7, 7},
    {"highest", RISK_EXPOSURE, 5, NAN},
    {"hig", RISK_EXPOSURE, 5, NAN},
    {"Long term", RISK_DURATION, 3, 3},
    {"short-term", RISK_DURATION, 3, 1},
    {"long-term", RISK_PROBABILITY, 3, NAN},
    {"almost certain", RISK_PROBABILITY, 5, 5},
    {"catastrophic", RISK_EXPOSURE, 5, 5},
};

static void parse_cases(void *unused)
{
    (void)unused;
    for (const Case *at = CASES; at < CASES + LENGTH_OF(CASES); at++) {
        double level = risk_parse_level(at->text, at->criterion, at->scale);
        CHECK_THAT(isnan(at->level) ? isnan(level) : level == at->level, "\"%s\" of %d gives %g",
                   at->text, at->scale, level);
    }
}

TEST(risk_levels)
{
    parse_cases(NULL);
    CHECK_SURVIVES_FAULTS(parse_cases, NULL);
}

TEST(risk_hint_lists_only_what_the_scale_accepts)
{
    CHECK(strstr(risk_level_hint(RISK_DURATION, 3),
                 "1 to 3; + to +++; low, medium, high; short-term, medium-term, long-term;"));
    CHECK(strstr(risk_level_hint(RISK_EXPOSURE, 5), "very low, low, medium, high, very high"));
}
