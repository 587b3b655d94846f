#include "plot/draw/lettering.h"

#include <math.h>
#include <string.h>

#include "common/compare.h"
#include "text/words.h"

#define ELLIPSIS "…"
#define REPLACEMENT 0xFFFD
#define UNIT_ROOM 10 /* in ems */

/* XML 1.0 has no way to write these, not even by number. */
static bool is_forbidden(uint32_t c)
{
    return (c < ' ' && c != '\t' && c != '\n' && c != '\r') || (c >= 0xD800 && c <= 0xDFFF) ||
           c == 0xFFFE || c == 0xFFFF;
}

void lettering_escape(TextBuffer *out, const char *text)
{
    for (int count = 0; *text != '\0'; count++) {
        if (count == LETTERING_MAX_CHARACTERS) {
            buffer_add(out, "&#8230;");
            return;
        }
        uint32_t c = text_next_character(&text);
        /* The backslash, so that the output of COPY shows the same text. */
        if (c >= ' ' && c <= '~' && strchr("<>&\"'\\", (int)c) == NULL)
            buffer_add_bytes(out, &(char){(char)c}, 1);
        else
            buffer_add(out, "&#%u;", is_forbidden(c) ? REPLACEMENT : c);
    }
}

static double ems_of(uint32_t c)
{
    if (c < ' ')
        return 1.05;
    if (c < 0x80) {
        if (strchr(" ijlftI.,:;!|'/\\[]", (int)c) != NULL)
            return 0.28;
        if (strchr("r()-", (int)c) != NULL)
            return 0.34;
        if (strchr("mwMW@%", (int)c) != NULL)
            return c == 'W' || c == '@' ? 1 : 0.85;
        return (c >= 'A' && c <= 'Z') || c == '&' ? 0.73 : 0.57;
    }
    if (c >= 0x300 && c < 0x370) /* combining accents */
        return 0;
    if (c >= 0x391 && c < 0x430) /* Greek, and Cyrillic capitals */
        return 0.74;
    if (c < 0x900)
        return 0.64;
    return c < 0x1F000 ? 1.03 : 1.3;
}

double lettering_width(const char *text, double size)
{
    double ems = 0;
    for (int count = 0; *text != '\0'; count++) {
        if (count == LETTERING_MAX_CHARACTERS)
            return INFINITY;
        ems += ems_of(text_next_character(&text));
    }
    return ems * size;
}

const char *lettering_fit(const char *text, double size, double room)
{
    if (lettering_width(text, size) <= room)
        return text;
    const char *starts[LETTERING_MAX_CHARACTERS + 1] = {text};
    double widths[LETTERING_MAX_CHARACTERS];
    int count = 0;
    for (const char *at = text; *at != '\0' && count < LETTERING_MAX_CHARACTERS - 1;) {
        widths[count] = size * ems_of(text_next_character(&at));
        starts[++count] = at;
    }
    room -= lettering_width(ELLIPSIS, size);
    int head = 0, tail = count;
    double used = 0;
    while (*starts[count] == '\0' && tail > 0 && used + widths[tail - 1] <= room * 0.3)
        used += widths[--tail];
    while (head < tail && used + widths[head] <= room)
        used += widths[head++];
    return host_format("%.*s" ELLIPSIS "%.*s", (int)(starts[head] - text), text,
                       (int)(starts[count] - starts[tail]), starts[tail]);
}

const char *lettering_fixed(double value, int decimals)
{
    char *digits = host_format("%.*f", decimals, fabs(value));
    TextBuffer out = {0};
    if (value < 0 && strpbrk(digits, "123456789") != NULL)
        buffer_add(&out, "−");
    size_t whole = strcspn(digits, ".");
    for (size_t i = 0; digits[i] != '\0'; i++) {
        if (i > 0 && i < whole && (whole - i) % 3 == 0)
            buffer_add_bytes(&out, ",", 1);
        buffer_add_bytes(&out, &digits[i], 1);
    }
    host_free(digits);
    return buffer_text(&out);
}

const char *lettering_number(double value, int digits)
{
    double size = fabs(value);
    if (size == 0)
        return "0";
    if (!(size >= 1e-5 && size < 1e12))
        return host_format("%s%.*g", value < 0 ? "−" : "", digits, size);
    int decimals = max_int(0, digits - 1 - (int)floor(log10(size)));
    while (decimals > 0 && fmod(round(size * pow(10, decimals)), 10) == 0)
        decimals--;
    return lettering_fixed(value, decimals);
}

const char *lettering_amount(double value, const char *unit)
{
    const char *number = lettering_number(value, 3);
    return unit == NULL ? number : host_format("%s %s", number, lettering_fit(unit, 1, UNIT_ROOM));
}

const char *lettering_quantity(const char *name, const char *unit)
{
    return unit == NULL ? name : host_format("%s (%s)", name, lettering_fit(unit, 1, UNIT_ROOM));
}

const char *lettering_count(int count, const char *noun)
{
    return host_format("%s %s%s", lettering_fixed(count, 0), noun, count == 1 ? "" : "s");
}
