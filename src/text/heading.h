/* A column's heading as people write it: "Likelihood (1-5) *" is a name and a remark. */
#ifndef DMMS_TEXT_HEADING_H
#define DMMS_TEXT_HEADING_H

#include "host/host.h"

typedef struct {
    const char *key;    /* of the name alone, as text_key gives it */
    const char *remark; /* in lower case, without its brackets; or "" */
} Heading;

/* A remark stands in brackets, or is a range or a percent sign at the end. */
Heading heading_split(const char *heading);
/* Whether `words`, such as "setup_cost", stand in the heading as whole words, in a row. */
bool heading_has_words(const char *heading, const char *words);

typedef struct {
    int tier;  /* from 0, or -1 if the key is not listed */
    bool wild; /* it was found by a name with a star */
} HeadingPlace;

/*
 * Finds a key in a list such as "chance, odds; frequency; *chance*". Semicolons end the tiers, and
 * a star at an end stands for any text. The names are in lower case.
 */
HeadingPlace heading_find(const char *key, const char *names);

#endif
