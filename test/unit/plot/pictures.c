#include "plot/pictures.h"

#define MOST_DEPTH 8

static void check_place(double x, double y, double width, double height, const char *tag)
{
    CHECK_THAT(x >= 0 && x <= width && y >= 0 && y <= height, "off the page: %.200s", tag);
}

static void check_numbers(const char *tag, double width, double height)
{
    CHECK_THAT(!strstr(tag, "nan") && !strstr(tag, "inf"), "not finite: %.200s", tag);
    if (strstr(tag, " x=") != NULL)
        check_place(attribute(tag, "x"), attribute(tag, "y"), width, height, tag);
    if (strstr(tag, " cx=") != NULL)
        check_place(attribute(tag, "cx"), attribute(tag, "cy"), width, height, tag);
    for (const char *at = strchr(tag, 'L'); at != NULL; at = strchr(at + 1, 'L')) {
        char *end = NULL;
        double x = strtod(at + 1, &end);
        check_place(x, strtod(end, NULL), width, height, tag);
    }
}

void check_picture(const char *svg)
{
    const char *open[MOST_DEPTH];
    int depth = 0;
    double width = attribute(svg, "width"), height = attribute(svg, "height");
    CHECK(strncmp(svg, "<svg xmlns=", 11) == 0);
    for (const char *at = svg; *at != '\0'; at++) {
        CHECK((*at >= ' ' && *at <= '~' && *at != '>') || *at == '\n');
        CHECK(*at != '&' || (at[1] == '#' && at[2 + strspn(at + 2, "0123456789")] == ';'));
        CHECK(depth > 0 || at == svg);
        if (*at != '<')
            continue;
        int length = (int)strcspn(at, ">");
        char *tag = host_format("%.*s", length - 1, at + 1);
        at += length;
        CHECK(*at == '>');
        if (tag[0] == '/') {
            CHECK(depth > 0);
            CHECK_TEXT(tag + 1, open[--depth]);
            continue;
        }
        check_numbers(tag, width, height);
        if (at[-1] != '/') {
            CHECK(depth < MOST_DEPTH);
            tag[strcspn(tag, " ")] = '\0';
            open[depth++] = tag;
        }
    }
    CHECK(depth == 0);
}
