#include "risk/rating/heading.h"

#include <stdlib.h>
#include <string.h>

#include "risk/rating/words.h"
#include "text/heading.h"
#include "text/parse.h"
#include "text/words.h"

#define DIGITS "0123456789"
#define MIDDLE_GRADE 2

static bool has_any(const char *heading, const char *const *words, int count)
{
    for (int i = 0; i < count; i++)
        if (heading_has_words(heading, words[i]))
            return true;
    return false;
}

/* "1-5", "1 to 5", "1 = low, 5 = high" and "out of 5". */
static void read_scale(RiskHeading *read, const char *remark, RiskCriterion criterion)
{
    long least = RISK_MAX_SCALE, most = 0;
    int count = 0;
    for (const char *at = remark; *(at += strcspn(at, DIGITS)) != '\0'; count++) {
        char *end = NULL;
        long number = strtol(at, &end, 10);
        int grade =
            risk_parse_label(text_trim(at, end - at + strcspn(end, ",;/" DIGITS)), criterion).grade;
        read->reversed |= number == 1 && grade > MIDDLE_GRADE;
        least = number < least ? number : least;
        most = number > most ? number : most;
        at = end;
    }
    bool out_of = count == 1 && (strstr(remark, "out of") != NULL || *remark == '/');
    if (!out_of && (count < 2 || least > 1))
        return;
    read->fraction = most == 1;
    read->percent |= most == 100 && least == 0 && criterion == RISK_PROBABILITY;
    if (!read->percent && most >= RISK_MIN_SCALE && most <= RISK_MAX_SCALE)
        read->scale = (int)most;
}

RiskHeading risk_read_heading(const char *heading, RiskCriterion criterion)
{
    const char *remark = heading_split(heading).remark;
    RiskHeading read = {.has_remark = *remark != '\0'};
    read.percent = strchr(remark, '%') != NULL || heading_has_words(heading, "percent") ||
                   heading_has_words(heading, "pct");
    read_scale(&read, remark, criterion);
    static const char *const COSTS[] = {"cost", "loss", "amount"};
    static const char *const TIMES[] = {"hours", "days", "weeks", "wks", "months"};
    if (criterion == RISK_EXPOSURE && read.scale == 0) {
        read.has_unit = parse_names_currency(heading) || has_any(heading, TIMES, LENGTH_OF(TIMES));
        read.money = read.has_unit || has_any(heading, COSTS, LENGTH_OF(COSTS));
    }
    return read;
}
