/* Trimming and comparing UTF-8 text, the same in every locale. */
#ifndef DMMS_TEXT_WORDS_H
#define DMMS_TEXT_WORDS_H

#include "host/host.h"

#define TEXT_BYTE_ORDER_MARK 0xFEFF
#define TEXT_LONGEST_CHARACTER 4

/* A copy without spaces of any kind or a byte-order mark at its ends; inner ones become ' '. */
char *text_trim(const char *text, size_t length);
/* A copy without those at its ends, and otherwise as it was. */
char *text_strip(const char *text, size_t length);
/*
 * Stripped text in the form in which it is compared: inner spaces as text_trim leaves them, and
 * accents joined to their letters. Returns `text` itself if it has that form.
 */
const char *text_plain(const char *text);
/* For messages: at most so many whole characters, and "..." for the rest. */
const char *text_cut(const char *text, int characters);
/* A plain copy in lower case, for Latin, Greek and Cyrillic, with full-width forms narrowed. */
char *text_fold(const char *text);
/* Folded, without spaces, underscores, hyphens and quotes: "Long-term" gives "longterm". */
char *text_key(const char *text);
/* Orders runs of digits by their value. Zero only for equal texts. */
int text_compare_natural(const char *a, const char *b);
/* Whether `typed` is a slip or two away from `meant`, accents and case aside. */
bool text_resembles(const char *typed, const char *meant);
/* Returns the character at *text and steps past it. A byte that is not UTF-8 counts as Latin-1. */
uint32_t text_next_character(const char **text);
/* Writes it as UTF-8, without a terminator, and returns the end. */
char *text_put_character(char *out, uint32_t character);

#endif
