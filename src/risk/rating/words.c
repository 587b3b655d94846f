#include "risk/level.h"

#include <math.h>
#include <string.h>

#include "text/buffer.h"
#include "text/dash.h"
#include "text/parse.h"

#define GRADES 5
#define VOCABULARIES 4

/* Words by grade, from very low to very high. A criterion's first row is the one that hints show.
 */
static const char *const GENERAL_WORDS[][GRADES] = {
    {"very low", "low", "medium", "high", "very high"},
    {"vl", "l", "m", "h", "vh"},
    {NULL, NULL, "moderate"},
    {NULL, NULL, "med"},
};
static const char *const OWN_WORDS[RISK_CRITERIA][VOCABULARIES][GRADES] = {
    [RISK_DURATION] = {{"very short-term", "short-term", "medium-term", "long-term",
                        "very long-term"},
                       {"very short", "short", "mid-term", "long", "very long"}},
    [RISK_PROBABILITY] = {{"rare", "unlikely", "possible", "likely", "almost certain"},
                          {"very unlikely", NULL, NULL, "probable", "very likely"}},
    [RISK_EXPOSURE] = {{"negligible", "minor", "moderate", "major", "severe"},
                       {"insignificant", NULL, NULL, NULL, "catastrophic"},
                       {NULL, NULL, NULL, NULL, "critical"}},
    [RISK_CONTROL] = {{"very weak", "weak", "partial", "strong", "very strong"}},
};

/* A scale of fewer than five steps has no room for every grade. */
static double grade_level(int grade, int scale)
{
    static const double SHORT_SCALES[GRADES][GRADES] = {
        [2] = {NAN, 1, NAN, 2, NAN},
        [3] = {NAN, 1, 2, 3, NAN},
        [4] = {NAN, 1, 2, 3, 4},
    };
    return scale < GRADES ? SHORT_SCALES[scale][grade] : 1 + (scale - 1) * grade / (GRADES - 1.0);
}

/* `key` is from text_key, which has taken the spaces and hyphens out. */
static bool spells(const char *key, const char *word)
{
    for (; *word != '\0'; word++)
        if (*word != ' ' && *word != '-' && *word != *key++)
            return false;
    return *key == '\0';
}

static int find_grade(const char *key, const char *const words[][GRADES], int vocabularies)
{
    for (int row = 0; row < vocabularies; row++)
        for (int grade = 0; grade < GRADES; grade++)
            if (words[row][grade] != NULL && spells(key, words[row][grade]))
                return grade;
    return -1;
}

static double word_level(const char *text, RiskCriterion criterion, int scale)
{
    char *key = text_key(text);
    bool is_none = spells(key, "none");
    int grade = find_grade(key, GENERAL_WORDS, LENGTH_OF(GENERAL_WORDS));
    if (grade < 0)
        grade = find_grade(key, OWN_WORDS[criterion], VOCABULARIES);
    host_free(key);
    if (is_none)
        return 0;
    return grade < 0 ? NAN : grade_level(grade, scale);
}

/* Between 0 and 1 lies a chance such as 30%, not a level. But a mean of controls may lie there. */
double risk_number_level(double number, RiskCriterion criterion, int scale)
{
    double least = criterion == RISK_CONTROL ? 0 : 1;
    return number == 0 || (number >= least && number <= scale) ? number : NAN;
}

double risk_parse_level(const char *text, RiskCriterion criterion, int scale)
{
    if (text_is_dash(text))
        return 0;
    if (*text == '+' && text[strspn(text, "+ ")] == '\0') {
        double signs = 0;
        for (; *text != '\0'; text++)
            signs += *text == '+';
        return risk_number_level(signs, criterion, scale);
    }
    Parsed number = parse_number(text, STYLE_ANY);
    if (number.status == PARSE_OK)
        return risk_number_level(number.value, criterion, scale);
    return word_level(text, criterion, scale);
}

static void list_words(TextBuffer *hint, const char *const *words, int scale)
{
    const char *separator = "; ";
    for (int grade = 0; grade < GRADES; grade++)
        if (!isnan(grade_level(grade, scale))) {
            buffer_add(hint, "%s%s", separator, words[grade]);
            separator = ", ";
        }
}

const char *risk_level_hint(RiskCriterion criterion, int scale)
{
    TextBuffer hint = {0};
    buffer_add(&hint, "Use a number from 1 to %d; ", scale);
    if (scale <= GRADES)
        buffer_add(&hint, "+ to %.*s", scale, "+++++");
    else
        buffer_add(&hint, "as many plus signs");
    list_words(&hint, GENERAL_WORDS[0], scale);
    list_words(&hint, OWN_WORDS[criterion][0], scale);
    buffer_add(&hint, "; or 0, a dash or none. The argument \"scale\" sets the highest level.");
    return hint.text;
}
