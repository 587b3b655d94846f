#include "text/heading.h"

#include <string.h>

#include "text/buffer.h"
#include "text/words.h"

#define DIGITS "0123456789"

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (unsigned char)c >= 0x80;
}

/* "1-5", "1 to 5", "1_5", "/5" or "%". A single number tells columns apart, and is no remark. */
static bool is_closing_remark(const char *text)
{
    if (strcmp(text, "%") == 0 || strcmp(text, "in %") == 0)
        return true;
    size_t first = strspn(text, DIGITS);
    if (*text != '/' && (first != 1 || *text > '1'))
        return false;
    const char *second = text + first + strspn(text + first, " -_./to–");
    size_t digits = strspn(second, DIGITS);
    return digits > 0 && second[digits] == '\0';
}

Heading heading_split(const char *heading)
{
    char *name = text_fold(heading), *end = name;
    TextBuffer remark = {0};
    int depth = 0;
    for (const char *at = name; *at != '\0'; at++) {
        if (*at == '(' || *at == '[') {
            if (depth++ == 0 && remark.length > 0)
                buffer_add_bytes(&remark, " ", 1);
        } else if (depth > 0 && (*at == ')' || *at == ']'))
            depth--;
        else if (depth > 0)
            buffer_add_bytes(&remark, at, 1);
        else
            *end++ = *at;
    }
    while (end > name && strchr(" *:?.#", end[-1]) != NULL)
        end--;
    *end = '\0';
    for (char *at = name + (*name != '\0'); *at != '\0'; at++)
        if ((strchr(" _", at[-1]) != NULL || strchr("%/", *at) != NULL) && is_closing_remark(at)) {
            buffer_add(&remark, "%s%s", remark.length > 0 ? " " : "", at);
            *at = '\0';
            break;
        }
    return (Heading){text_key(name), buffer_text(&remark)};
}

static bool has_words_at(const char *text, const char *words)
{
    for (; *words != '\0'; words++) {
        if (*words == '_')
            text += strspn(text, " _-");
        else if (*text++ != *words)
            return false;
    }
    return !is_letter(*text);
}

bool heading_has_words(const char *heading, const char *words)
{
    char *text = text_fold(heading), *sought = text_fold(words);
    bool found = false;
    for (const char *at = text; *at != '\0' && !found; at++)
        found = (at == text || !is_letter(at[-1])) && has_words_at(at, sought);
    host_free(text);
    host_free(sought);
    return found;
}

static bool spells(const char *key, const char *name, const char *end)
{
    for (; name < end; name++) {
        if (*name == '*')
            return true;
        if (strchr(" _-", *name) == NULL && *name != *key++)
            return false;
    }
    return *key == '\0';
}

static bool fits(const char *key, const char *name, const char *end)
{
    if (*name != '*')
        return spells(key, name, end);
    for (; *key != '\0'; key++)
        if (spells(key, name + 1, end))
            return true;
    return false;
}

HeadingPlace heading_find(const char *key, const char *names)
{
    for (int tier = 0; names != NULL && *names != '\0' && *key != '\0';) {
        names += strspn(names, " ");
        const char *end = names + strcspn(names, ",;");
        if (fits(key, names, end))
            return (HeadingPlace){tier, memchr(names, '*', end - names) != NULL};
        tier += *end == ';';
        names = end + (*end != '\0');
    }
    return (HeadingPlace){-1, false};
}
