#include "fuzz.h"

#include "text/parse.h"

static void fuzz(const Input *input)
{
    const char *text = input_text(input);
    Parsed date = parse_date(text, STYLE_ANY);
    if (date.status == PARSE_AMBIGUOUS) {
        date = parse_date(text, STYLE_DAY_FIRST);
        REQUIRE(date.status == PARSE_OK);
        REQUIRE(date.value != parse_date(text, STYLE_MONTH_FIRST).value);
    }
    if (date.status == PARSE_OK) {
        Parsed again = parse_date(date_text((int)date.value), STYLE_ANY);
        REQUIRE(again.status == PARSE_OK && again.value == date.value);
    }
}
