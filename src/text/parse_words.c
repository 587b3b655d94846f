/* Truth values, lists, and words with a meaning in a spreadsheet. */
#include <string.h>
#include <strings.h>

#include "text/parse.h"
#include "text/words.h"

static bool is_among(const char *word, const char *const *words, int count)
{
    for (int i = 0; i < count; i++)
        if (strcmp(word, words[i]) == 0)
            return true;
    return false;
}

Parsed parse_truth(const char *text)
{
    /* Spreadsheets save TRUE and FALSE in their own language. */
    static const char *const YES[] = {"true", "t",    "yes",  "y",    "on",     "1",   "x",
                                      "ja",   "wahr", "sann", "vrai", "prawda", "tak", "oui"};
    static const char *const NO[] = {"false",  "f",     "no",   "n",     "off", "0",   "-",  "nein",
                                     "falsch", "usann", "faux", "fałsz", "nie", "nei", "non"};
    char *word = text_fold(text);
    bool yes = is_among(word, YES, LENGTH_OF(YES)), no = is_among(word, NO, LENGTH_OF(NO));
    host_free(word);
    return (Parsed){yes || no ? PARSE_OK : PARSE_INVALID, yes, STYLE_ANY};
}

bool parse_says_none(const char *text)
{
    static const char *const NONE[] = {"none", "-", "–", "—", "n/a", "{}", "[]"};
    char *word = text_fold(text);
    bool none = is_among(word, NONE, LENGTH_OF(NONE));
    host_free(word);
    return none;
}

static bool is_unit(const char *word)
{
    static const char *const UNITS[] = {
        "%",      "kg",      "t",     "tons",  "tonnes",  "lb",   "l",    "pcs",   "pieces",
        "unit",   "units",   "box",   "boxes", "pallets", "s",    "min",  "h",     "hr",
        "hrs",    "hour",    "hours", "d",     "day",     "days", "week", "weeks", "months",
        "period", "periods", "date",  "0-1",   "0-4",     "1-3",  "1-4",  "1-5",   "1-10"};
    return is_among(word, UNITS, LENGTH_OF(UNITS)) ||
           (*word != '\0' && strpbrk(word, "0123456789 ") == NULL && parse_names_currency(word));
}

bool parse_says_unit(const char *text)
{
    char *word = text_fold(text);
    word[strcspn(word, "/")] = '\0';
    bool unit = is_unit(word);
    host_free(word);
    return unit;
}

bool parse_says_total(const char *bytes, size_t length)
{
    static const char *const TOTAL[] = {"total",  "totals", "grand total", "sum",  "summe",
                                        "gesamt", "totalt", "razem",       "suma", "somme"};
    for (; length > 0 && *bytes == ' '; length--)
        bytes++;
    while (length > 0 && (bytes[length - 1] == ' ' || bytes[length - 1] == ':'))
        length--;
/* Every row of every source comes here. Unrolled, the words' initials and lengths are constants. */
#pragma GCC unroll 16
    for (int i = 0; i < LENGTH_OF(TOTAL); i++)
        if (length == strlen(TOTAL[i]) && (*bytes | ' ') == *TOTAL[i] &&
            strncasecmp(bytes, TOTAL[i], length) == 0)
            return true;
    return false;
}

const char **parse_list(const char *text, int *count)
{
    size_t length = parse_says_none(text) ? 0 : strlen(text);
    /* An array or a JSON list that was exported as text. */
    if (length >= 2 && ((text[0] == '{' && text[length - 1] == '}') ||
                        (text[0] == '[' && text[length - 1] == ']'))) {
        text++;
        length -= 2;
    }
    const char **items = NEW(const char *, length / 2 + 1);
    char *item = host_alloc_unzeroed(length + 1, 1);
    size_t item_length = 0;
    bool quoted = false;
    *count = 0;
    for (size_t at = 0; at <= length; at++) {
        if (at == length || (!quoted && (text[at] == ',' || text[at] == ';'))) {
            char *trimmed = text_trim(item, item_length);
            if (*trimmed != '\0')
                items[(*count)++] = trimmed;
            item_length = 0;
        } else if (text[at] == '"' && (quoted || memchr(text + at + 1, '"', length - at - 1)))
            quoted = !quoted;
        else
            item[item_length++] = text[at];
    }
    host_free(item);
    return items;
}
