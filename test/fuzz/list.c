#include "fuzz.h"

#include "text/parse.h"

static void fuzz(const Input *input)
{
    const char *text = input_text(input);
    int count = 0, separators = 0;
    for (const char *at = text; *at != '\0'; at++)
        separators += *at == ',' || *at == ';';
    const char **items = parse_list(text, &count);
    REQUIRE(count <= separators + 1);
    for (int i = 0; i < count; i++) {
        const char *item = items[i], *first = items[0], *folded = text_fold(item);
        REQUIRE(*item != '\0' && strcmp(text_trim(item, strlen(item)), item) == 0);
        REQUIRE(strcmp(text_fold(folded), folded) == 0);
        int order = text_compare_natural(item, first);
        REQUIRE((order == 0) == (strcmp(item, first) == 0));
        REQUIRE((order < 0) == (text_compare_natural(first, item) > 0));
        text_resembles(item, first);
    }
}
