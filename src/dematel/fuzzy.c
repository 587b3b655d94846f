#include "dematel/fuzzy.h"

#include <string.h>

#include "common/compare.h"
#include "common/range.h"
#include "text/dash.h"
#include "text/parse.h"
#include "text/words.h"

static const struct {
    const char *key;
    DematelTerm term;
} TERMS[] = {
    {"no", DEMATEL_TERM_NONE},
    {"none", DEMATEL_TERM_NONE},
    {"n", DEMATEL_TERM_NONE},
    {"ni", DEMATEL_TERM_NONE},
    {"verylow", DEMATEL_TERM_VERY_LOW},
    {"vl", DEMATEL_TERM_VERY_LOW},
    {"vli", DEMATEL_TERM_VERY_LOW},
    {"low", DEMATEL_TERM_LOW},
    {"l", DEMATEL_TERM_LOW},
    {"li", DEMATEL_TERM_LOW},
    {"medium", DEMATEL_TERM_MEDIUM},
    {"moderate", DEMATEL_TERM_MEDIUM},
    {"m", DEMATEL_TERM_MEDIUM},
    {"mi", DEMATEL_TERM_MEDIUM},
    {"high", DEMATEL_TERM_HIGH},
    {"h", DEMATEL_TERM_HIGH},
    {"hi", DEMATEL_TERM_HIGH},
    {"veryhigh", DEMATEL_TERM_VERY_HIGH},
    {"vh", DEMATEL_TERM_VERY_HIGH},
    {"vhi", DEMATEL_TERM_VERY_HIGH},
};

DematelTerm dematel_parse_term(const char *text)
{
    if (text_is_dash(text))
        return DEMATEL_TERM_NONE;
    char *key = text_key(text);
    char *suffix = strstr(key, "influence");
    if (suffix && strcmp(suffix, "influence") == 0)
        *suffix = '\0';
    DematelTerm term = DEMATEL_TERM_UNKNOWN;
    for (int i = 0; i < LENGTH_OF(TERMS) && term == DEMATEL_TERM_UNKNOWN; i++)
        if (strcmp(key, TERMS[i].key) == 0)
            term = TERMS[i].term;
    host_free(key);
    return term;
}

int dematel_term_step(DematelTerm term, bool scale_has_medium)
{
    static const int STEPS[] = {
        [DEMATEL_TERM_NONE] = 0,   [DEMATEL_TERM_VERY_LOW] = 1, [DEMATEL_TERM_LOW] = 2,
        [DEMATEL_TERM_MEDIUM] = 2, [DEMATEL_TERM_HIGH] = 3,     [DEMATEL_TERM_VERY_HIGH] = 4,
    };
    bool moves_down = term == DEMATEL_TERM_VERY_LOW || term == DEMATEL_TERM_LOW;
    return STEPS[term] - (scale_has_medium && moves_down);
}

static bool read_corners(const char *text, const char *separators, double *corners)
{
    for (int i = 0; i < 3; i++) {
        size_t length = strcspn(text, separators);
        char *corner = text_trim(text, length);
        length = strlen(corner);
        if (length > 0 && corner[length - 1] == ',')
            corner[length - 1] = '\0';
        Parsed parsed =
            parse_number(corner, strchr(corner, ',') ? STYLE_DECIMAL_COMMA : STYLE_DECIMAL_POINT);
        host_free(corner);
        if (parsed.status != PARSE_OK || parsed.value > RANGE_MAX_MAGNITUDE)
            return false;
        corners[i] = parsed.value;
        text += strcspn(text, separators);
        text += strspn(text, separators);
    }
    return *text == '\0';
}

bool dematel_parse_triangle(const char *text, DematelTriangle *triangle)
{
    static const char *const SEPARATORS[] = {";", ",", " "};
    size_t length = strlen(text);
    bool bracketed = length >= 2 && strchr("([{", text[0]) && strchr(")]}", text[length - 1]);
    char *inside = bracketed ? text_trim(text + 1, length - 2) : text_trim(text, length);
    double corners[3];
    bool found = false;
    for (int i = 0; i < LENGTH_OF(SEPARATORS) && !found; i++)
        found =
            strstr(inside, SEPARATORS[i]) != NULL && read_corners(inside, SEPARATORS[i], corners);
    host_free(inside);
    if (found)
        *triangle = (DematelTriangle){corners[0], corners[1], corners[2]};
    return found;
}

DematelTriangle dematel_step_triangle(int step)
{
    double top = DEMATEL_TOP_STEP;
    return (DematelTriangle){max_int(step - 1, 0) / top, step / top,
                             min_int(step + 1, DEMATEL_TOP_STEP) / top};
}

/* CFCS (converting fuzzy data into crisp scores), on the range from 0 to `top`. */
static double crisp_score(DematelTriangle triangle, double top)
{
    if (triangle.low == triangle.high)
        return triangle.mid;
    double low = triangle.low / top, mid = triangle.mid / top, high = triangle.high / top;
    double left = mid / (1 + mid - low);
    double right = high / (1 + high - mid);
    return top * (left * (1 - left) + right * right) / (1 - left + right);
}

/* Each column's range starts at 0, the value of its diagonal cell. */
void dematel_defuzzify(DematelExpert *expert, const DematelTriangle *triangles, int size)
{
    double *tops = NEW(double, size);
    for (int at = 0; at < expert->count; at++) {
        int column = expert->cells[at] % size;
        tops[column] = max_double(tops[column], triangles[at].high);
        host_poll();
    }
    for (int at = 0; at < expert->count; at++) {
        expert->ratings[at] = crisp_score(triangles[at], tops[expert->cells[at] % size]);
        host_poll();
    }
    host_free(tops);
}
