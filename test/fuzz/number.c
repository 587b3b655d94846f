#include "fuzz.h"

#include "text/parse.h"

static void fuzz(const Input *input)
{
    const char *text = input_text(input);
    Parsed any = parse_number(text, STYLE_ANY);
    Parsed point = parse_number(text, STYLE_DECIMAL_POINT);
    Parsed comma = parse_number(text, STYLE_DECIMAL_COMMA);
    if (any.status == PARSE_OK)
        REQUIRE(isfinite(any.value) && point.value == any.value && comma.value == any.value);
    if (any.status == PARSE_AMBIGUOUS)
        REQUIRE(point.status == PARSE_OK && comma.status == PARSE_OK && point.value != comma.value);

    /* What C reads as a decimal number, we read the same. */
    char *end = NULL;
    double expected = strtod(text, &end);
    size_t length = strlen(text);
    if (length > 0 && length < 100 && strspn(text, "0123456789.eE+-") == length && *end == '\0' &&
        isfinite(expected))
        REQUIRE(point.status == PARSE_OK && point.value == expected);
}
