#include "risk/rating/entry.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "risk/rating/words.h"
#include "text/parse.h"

/* "$50k" and "1.2 million EUR". Gives the text without the word, and its factor. */
static const char *without_multiple(const char *text, double *factor)
{
    static const struct {
        const char *word;
        double factor;
    } MULTIPLES[] = {{"million", 1e6}, {"billion", 1e9}, {"bn", 1e9}, {"k", 1e3}, {"m", 1e6}};
    const char *end = text + strlen(text);
    while (end > text && (end[-1] < '0' || end[-1] > '9'))
        end--;
    const char *word = end + strspn(end, " ");
    for (int i = 0; i < LENGTH_OF(MULTIPLES); i++)
        if (strncasecmp(word, MULTIPLES[i].word, strlen(MULTIPLES[i].word)) == 0) {
            *factor = MULTIPLES[i].factor;
            return host_format("%.*s%s", (int)(end - text), text, word + strlen(MULTIPLES[i].word));
        }
    return text;
}

RiskEntry risk_read_entry(const char *text, RiskCriterion criterion, unsigned styles)
{
    Parsed number = parse_number(text, styles);
    double factor = 1;
    if (number.status == PARSE_INVALID) {
        double level = risk_parse_level(text, criterion, RISK_MAX_SCALE);
        if (!isnan(level))
            return (RiskEntry){level == 0 ? ENTRY_ZERO : ENTRY_LEVEL, text};
        if (risk_says_unrated(text))
            return (RiskEntry){ENTRY_UNRATED, text};
        if (criterion == RISK_EXPOSURE)
            number = parse_number(without_multiple(text, &factor), styles);
    }
    if (number.status == PARSE_INVALID)
        return (RiskEntry){ENTRY_PROSE, text};
    char mark = strchr(text, ',') != NULL ? ',' : '.';
    bool is_money = number.currency != NULL || factor > 1;
    return (RiskEntry){number.percent ? ENTRY_PERCENT
                       : is_money     ? ENTRY_MONEY
                                      : ENTRY_NUMBER,
                       text,
                       number.value * factor,
                       number.currency,
                       number.status == PARSE_AMBIGUOUS && factor == 1 ? mark : 0,
                       number.shows};
}

double risk_entry_money(const RiskEntry *entry)
{
    return entry->doubt != 0 ? round(1000 * entry->value) : entry->value;
}
