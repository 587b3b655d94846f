/* The dash that a printed table has for "nothing". */
#ifndef DMMS_TEXT_DASH_H
#define DMMS_TEXT_DASH_H

#include "text/words.h"

/* Whether `text` is only hyphens, dashes or minus signs, and at least one. */
static inline bool text_is_dash(const char *text)
{
    do {
        uint32_t character = text_next_character(&text);
        if (character != '-' && character != 0x2212 && (character < 0x2010 || character > 0x2015))
            return false;
    } while (*text != '\0');
    return true;
}

#endif
