#include "pg/dematel/input.h"

#include <math.h>

#include "pg/dematel/array.h"
#include "pg/dematel/survey.h"
#include "text/parse.h"
#include "text/words.h"

DematelNormalization dematel_arg_normalization(const Call *call, int position)
{
    static const char *const KEYS[] = {
        [DEMATEL_BY_ROW] = "row",
        [DEMATEL_BY_COLUMN] = "column",
        [DEMATEL_BY_ROW_COLUMN] = "rowcolumn",
    };
    const char *text = arg_text(call, position, KEYS[DEMATEL_BY_ROW]), *key = text_key(text);
    for (int by = 0; by < LENGTH_OF(KEYS); by++)
        if (strcmp(key, KEYS[by]) == 0)
            return (DematelNormalization){.by = by};
    /* Untyped, a matrix and its labels are taken for a source and its normalization. */
    if (*text == '{')
        host_fail(ERR_INVALID_VALUE, "To give labels, cast the matrix: '{{0,2},{1,0}}'::float8[].",
                  "argument \"normalization\": \"%s\" is an array", text);
    /* In a query, as in SQL's own numbers, 1.250 has a decimal point. */
    Parsed divisor = parse_number(text, strchr(text, ',') ? STYLE_ANY : STYLE_DECIMAL_POINT);
    if (divisor.status != PARSE_OK || divisor.value <= 0)
        host_fail(ERR_INVALID_VALUE,
                  "Use 'row', 'column', 'row_column', or a divisor above 0 such as '12.5'.",
                  "argument \"normalization\": \"%s\" is %s", text,
                  divisor.status == PARSE_AMBIGUOUS ? "ambiguous" : "not accepted");
    return (DematelNormalization){DEMATEL_BY_DIVISOR, divisor.value};
}

DematelMatrix dematel_arg_source(const Call *call, DematelSurvey *survey)
{
    const char *text = arg_source(call, 0, "source", true);
    DematelMatrix matrix;
    if (dematel_literal_matrix(text, &matrix)) {
        *survey = (DematelSurvey){.size = matrix.size, .names = matrix.names};
        return matrix;
    }
    *survey = dematel_read_survey(text);
    return dematel_survey_mean(survey, NULL, NULL);
}

static DematelInput options_from(const Call *call, int position)
{
    DematelInput input = {.normalization = dematel_arg_normalization(call, position),
                          .next_argument = position + 2};
    input.threshold = arg_number(call, position + 1, "threshold", NAN, (Range)AT_LEAST(0));
    return input;
}

DematelInput dematel_array_input(const Call *call)
{
    DematelInput input = options_from(call, 2);
    /* array_agg over no rows is NULL, and that is empty input. */
    if (arg_given(call, 0)) {
        int label_count = 0;
        const char **labels = arg_text_array(call, 1, &label_count);
        input.matrix = dematel_array_matrix(call->fcinfo->args[0].value, labels, label_count);
    }
    return input;
}

DematelInput dematel_source_input(const Call *call)
{
    DematelInput input = options_from(call, 1);
    DematelSurvey survey;
    input.matrix = dematel_arg_source(call, &survey);
    for (int e = 0; e < survey.expert_count; e++) {
        host_free(survey.experts[e].cells);
        host_free(survey.experts[e].ratings);
    }
    return input;
}
