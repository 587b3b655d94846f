#include "text/words.h"

#include <string.h>

#include "common/compare.h"

#define FULL_WIDTH_SHIFT 0xFEE0
/* The mark's three bytes after a load as Windows-1252. */
#define MISREAD_MARK "\xC3\xAF\xC2\xBB\xC2\xBF"
#define LONGEST_COMPARED 64

uint32_t text_next_character(const char **text)
{
    const unsigned char *bytes = (const unsigned char *)*text;
    int length = bytes[0] < 0xC2 ? 1 : bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    uint32_t character = bytes[0] & (0x7FU >> length);
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            length = 1;
        character = character << 6 | (bytes[i] & 0x3F);
    }
    static const uint32_t LEAST[] = {0, 0, 0x80, 0x800, 0x10000};
    if (character < LEAST[length] || character > 0x10FFFF || bytes[0] > 0xF4)
        length = 1;
    *text += length;
    return length == 1 ? bytes[0] : character;
}

char *text_put_character(char *out, uint32_t character)
{
    static const unsigned char LEADS[] = {0, 0xC0, 0xE0, 0xF0};
    int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    *out++ = (char)(LEADS[more] | character >> 6 * more);
    while (more-- > 0)
        *out++ = (char)(0x80 | (character >> 6 * more & 0x3F));
    return out;
}

static bool is_space(uint32_t c)
{
    return c == ' ' || (c >= '\t' && c <= '\r') || c == 0xA0 || (c >= 0x2000 && c <= 0x200A) ||
           c == 0x202F || c == 0x205F || c == 0x3000;
}

static bool is_invisible(uint32_t c)
{
    return c == TEXT_BYTE_ORDER_MARK || c == 0x200B || c == 0x200E || c == 0x200F || c == 0x2060;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Steps past one character, and takes the misread mark for the mark. */
static uint32_t next_or_mark(const char **text)
{
    if (**text != *MISREAD_MARK || strncmp(*text, MISREAD_MARK, strlen(MISREAD_MARK)) != 0)
        return text_next_character(text);
    *text += strlen(MISREAD_MARK);
    return TEXT_BYTE_ORDER_MARK;
}

/* In place. Returns whether it dropped anything but spaces. */
static bool trim_once(char *text)
{
    char *out = text, *end = text;
    bool dropped = false;
    for (const char *in = text; *in != '\0';) {
        const char *start = in;
        uint32_t character = next_or_mark(&in);
        if (is_invisible(character))
            dropped = true;
        else if (!is_space(character)) {
            while (start < in)
                *out++ = *start++;
            end = out;
        } else if (out != text)
            *out++ = ' ';
    }
    *end = '\0';
    return dropped;
}

static char *terminated(const char *text, size_t length)
{
    char *copy = host_alloc_unzeroed(length + 1, 1);
    memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

char *text_trim(const char *text, size_t length)
{
    char *trimmed = terminated(text, length);
    /* The bytes on both sides of a dropped character can join into another such. */
    while (trim_once(trimmed))
        host_poll();
    return trimmed;
}

char *text_strip(const char *text, size_t length)
{
    char *copy = terminated(text, length);
    const char *first = NULL, *end = NULL;
    for (const char *in = copy; *in != '\0';) {
        const char *start = in;
        uint32_t character = *in > ' ' && *in <= '~' ? (uint32_t)*in++ : next_or_mark(&in);
        if (!is_space(character) && !is_invisible(character)) {
            first = first == NULL ? start : first;
            end = in;
        }
    }
    size_t kept = first == NULL ? 0 : (size_t)(end - first);
    if (kept > 0 && first != copy)
        memmove(copy, first, kept);
    copy[kept] = '\0';
    return copy;
}

const char *text_plain(const char *text)
{
    const char *rest = text;
    while (*rest >= ' ' && *rest <= '~')
        rest++;
    if (*rest == '\0')
        return text;
    char *trimmed = text_trim(text, strlen(text));
    const char *plain = host_compose_accents(trimmed);
    if (strcmp(plain, text) == 0)
        plain = text;
    if (plain != trimmed)
        host_free(trimmed);
    return plain;
}

const char *text_cut(const char *text, int characters)
{
    const char *end = text;
    while (*end != '\0' && characters-- > 0)
        text_next_character(&end);
    return *end == '\0' ? text : host_format("%.*s...", (int)(end - text), text);
}

static uint32_t lower_case(uint32_t c)
{
    static const struct {
        uint32_t first, last, step;
        int32_t shift;
    } CAPITALS[] = {
        {'A', 'Z', 1, 32},          {0xC0, 0xD6, 1, 32},     {0xD8, 0xDE, 1, 32},
        {0x100, 0x12E, 2, 1},       {0x130, 0x130, 1, -199}, {0x132, 0x136, 2, 1},
        {0x139, 0x147, 2, 1},       {0x14A, 0x176, 2, 1},    {0x178, 0x178, 1, -121},
        {0x179, 0x17D, 2, 1},       {0x1A0, 0x1A4, 2, 1},    {0x1AF, 0x1AF, 1, 1},
        {0x1CD, 0x1DB, 2, 1},       {0x1DE, 0x1EE, 2, 1},    {0x1F8, 0x21E, 2, 1},
        {0x386, 0x386, 1, 38},      {0x388, 0x38A, 1, 37},   {0x38C, 0x38C, 1, 64},
        {0x38E, 0x38F, 1, 63},      {0x391, 0x3AB, 1, 32},   {0x3C2, 0x3C2, 1, 1},
        {0x400, 0x40F, 1, 80},      {0x410, 0x42F, 1, 32},   {0x460, 0x480, 2, 1},
        {0x48A, 0x4BE, 2, 1},       {0x4D0, 0x52E, 2, 1},    {0x1E00, 0x1E94, 2, 1},
        {0x1E9E, 0x1E9E, 1, -7615}, {0x1EA0, 0x1EFE, 2, 1},
    };
    for (int i = 0; i < LENGTH_OF(CAPITALS) && c >= CAPITALS[i].first; i++)
        if (c <= CAPITALS[i].last && (c - CAPITALS[i].first) % CAPITALS[i].step == 0)
            return (uint32_t)((int32_t)c + CAPITALS[i].shift);
    return c;
}

/* East Asian keyboards give letters, digits and brackets a second, wider form. */
static uint32_t narrow(uint32_t c)
{
    return c > FULL_WIDTH_SHIFT + ' ' && c <= FULL_WIDTH_SHIFT + '~' ? c - FULL_WIDTH_SHIFT : c;
}

static char *fold_without(const char *text, const char *dropped)
{
    text = text_plain(text);
    /* A stray Latin-1 byte takes two in UTF-8. */
    char *folded = host_alloc_unzeroed(2 * strlen(text) + 1, 1), *out = folded;
    while (*text != '\0') {
        if (*text >= 'a' && *text <= 'z') { /* most letters, and never dropped */
            *out++ = *text++;
            continue;
        }
        uint32_t character = lower_case(narrow(text_next_character(&text)));
        if (character == 0xDF) { /* ß is SS in capitals */
            *out++ = 's';
            *out++ = 's';
        } else if (character >= 0x80 || *dropped == '\0' || !strchr(dropped, (int)character))
            out = text_put_character(out, character);
    }
    *out = '\0';
    return folded;
}

char *text_fold(const char *text)
{
    return fold_without(text, "");
}

char *text_key(const char *text)
{
    return fold_without(text, " _-\"");
}

static int compare_digit_runs(const char **a, const char **b)
{
    *a += strspn(*a, "0");
    *b += strspn(*b, "0");
    size_t a_length = strspn(*a, "0123456789"), b_length = strspn(*b, "0123456789");
    int order = a_length != b_length ? COMPARE(a_length, b_length) : memcmp(*a, *b, a_length);
    *a += a_length;
    *b += b_length;
    return order;
}

int text_compare_natural(const char *a, const char *b)
{
    const char *left = a, *right = b;
    while (*left != '\0' || *right != '\0') {
        int order = 0;
        if (is_digit(*left) && is_digit(*right))
            order = compare_digit_runs(&left, &right);
        else {
            order = COMPARE((unsigned char)*left, (unsigned char)*right);
            left++;
            right++;
        }
        if (order != 0)
            return order;
    }
    return strcmp(a, b);
}

static uint32_t without_accent(uint32_t c)
{
    static const char LETTERS[] =
        "aaaaaaaceeeeiiiidnooooo/ouuuuyty"
        "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkkkllllllllllnnnnnnnnnoooooooo"
        "rrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";
    return c >= 0xE0 && c < 0xE0 + sizeof LETTERS - 1 ? (uint32_t)LETTERS[c - 0xE0] : c;
}

/* Returns the length, or -1 for a text too long to be a name that someone mistyped. */
static int bare_letters(const char *text, uint32_t *letters)
{
    char *key = text_key(text);
    const char *rest = key;
    int length = 0;
    while (*rest != '\0' && length < LONGEST_COMPARED)
        letters[length++] = without_accent(text_next_character(&rest));
    if (*rest != '\0')
        length = -1;
    host_free(key);
    return length;
}

/* Whether at most `slips` insertions, deletions, changes or swaps turn one into the other. */
static bool within_slips(const uint32_t *a, int a_length, const uint32_t *b, int b_length,
                         int slips)
{
    for (; a_length > 0 && b_length > 0 && *a == *b; a++, b++, a_length--, b_length--)
        continue;
    if (a_length == 0 || b_length == 0)
        return a_length + b_length <= slips;
    if (slips-- == 0)
        return false;
    return within_slips(a + 1, a_length - 1, b, b_length, slips) ||
           within_slips(a, a_length, b + 1, b_length - 1, slips) ||
           within_slips(a + 1, a_length - 1, b + 1, b_length - 1, slips) ||
           (a_length > 1 && b_length > 1 && a[0] == b[1] && a[1] == b[0] &&
            within_slips(a + 2, a_length - 2, b + 2, b_length - 2, slips));
}

bool text_resembles(const char *typed, const char *meant)
{
    uint32_t a[LONGEST_COMPARED], b[LONGEST_COMPARED];
    int a_length = bare_letters(typed, a), b_length = bare_letters(meant, b);
    if (a_length < 0 || b_length < 0)
        return false;
    /* One slip turns a short word into many others, so only its plural counts. */
    if (b_length < 4 && a_length == b_length + 1 && a[b_length] == 's')
        a_length--;
    return within_slips(a, a_length, b, b_length, b_length < 4 ? 0 : b_length < 8 ? 1 : 2);
}
