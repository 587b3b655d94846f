/* Trimming and comparing UTF-8 text, the same in every locale. */
#ifndef DMMS_TEXT_WORDS_H
#define DMMS_TEXT_WORDS_H

#include "host/host.h"

/* A copy without spaces of any kind or a byte-order mark at its ends; inner ones become ' '. */
char *text_trim(const char *text, size_t length);
/* A copy in lower case, for Latin, Greek and Cyrillic letters. */
char *text_fold(const char *text);
/* Folded, without spaces, underscores, hyphens and quotes: "Long-term" gives "longterm". */
char *text_key(const char *text);
/* Orders runs of digits by their value. Zero only for equal texts. */
int text_compare_natural(const char *a, const char *b);
/* Whether `typed` is a slip or two away from `meant`, accents and case aside. */
bool text_resembles(const char *typed, const char *meant);
/* Returns the character at *text and steps past it. A byte that is not UTF-8 counts as Latin-1. */
uint32_t text_next_character(const char **text);

#endif
