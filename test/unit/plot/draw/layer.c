/* Lettering, ticks and labels. */
#include "common/random.h"
#include "plot/draw/chart.h"
#include "plot/draw/labels.h"
#include "plot/pictures.h"

static const char *escaped(const char *text)
{
    TextBuffer out = {0};
    lettering_escape(&out, text);
    return buffer_text(&out);
}

TEST(plot_escapes_all_but_plain_ascii)
{
    CHECK_TEXT(escaped("<a b=\"c\">&'\\"), "&#60;a b=&#34;c&#34;&#62;&#38;&#39;&#92;");
    CHECK_TEXT(escaped("ż魚🐟\n"), "&#380;&#39770;&#128031;&#10;");
    /* A control character, U+FFFF, a surrogate, and a byte that is not UTF-8. */
    CHECK_TEXT(escaped("\x01\xEF\xBF\xBF\xED\xA0\x80\xE9"), "&#65533;&#65533;&#65533;&#233;");
    CHECK(strlen(escaped(host_format("%9999d", 1))) ==
          LETTERING_MAX_CHARACTERS + strlen("&#8230;"));
}

TEST(plot_writes_numbers_for_people)
{
    CHECK_TEXT(lettering_fixed(-1234567.891, 2), "−1,234,567.89");
    CHECK_TEXT(lettering_fixed(-0.001, 1), "0.0");
    CHECK_TEXT(lettering_number(0.1 + 0.2, 6), "0.3");
    CHECK_TEXT(lettering_number(999.96, 3), "1,000");
    CHECK_TEXT(lettering_number(123456, 3), "123,456");
    CHECK_TEXT(lettering_number(-2.5e-9, 3), "−2.5e-09");
    CHECK_TEXT(lettering_count(1, "plan"), "1 plan");
    CHECK_TEXT(lettering_count(1200, "plan"), "1,200 plans");
}

TEST(plot_shortens_names_in_the_middle)
{
    const char *name = "Очень длинное название 非常に長い no. 17";
    CHECK_TEXT(lettering_fit(name, 13, 1000), name);
    for (int room = 60; room < 250; room++) {
        const char *fitted = lettering_fit(name, 13, room);
        CHECK(lettering_width(fitted, 13) <= room + 1e-9);
        CHECK(strncmp(fitted, "Оч", strlen("Оч")) == 0 && strstr(fitted, "…") != NULL);
        CHECK_TEXT(fitted + strlen(fitted) - 1, "7");
    }
}

/* The texts of a chart, in order: the ticks of y, those of x, then the two names. */
static const char *chart_texts(Extent x, Axis y)
{
    Svg svg = {.width = 500};
    chart_draw(&svg, (Axis){"x", x}, y, 200, false);
    TextBuffer texts = {0};
    for (const char *at = svg.body.text; (at = strstr(at, "<text")) != NULL;) {
        at = strchr(at, '>') + 1;
        buffer_add(&texts, "%.*s ", (int)strcspn(at, "<"), at);
    }
    return buffer_text(&texts);
}

TEST(plot_ticks_are_round)
{
    CHECK_TEXT(chart_texts((Extent){0.03, 0.97}, (Axis){"y", {10, 6300}}),
               "2,000 4,000 6,000 0.2 0.4 0.6 0.8 x y ");
    CHECK_TEXT(chart_texts((Extent){0, 3e-9}, (Axis){"y", {0.8, 2.2}, .whole = true}),
               "1 2 0 5e-10 1e-09 1.5e-09 2e-09 2.5e-09 3e-09 x y ");
}

TEST(plot_labels_cover_neither_each_other_nor_points)
{
    enum { POINTS = 150 };
    Random random = random_from_seed(1);
    Svg svg = {.width = 600};
    Labels labels = labels_begin(&svg, (Frame){0, 0, 600, 400}, 60);
    Spot points[POINTS];
    Frame taken[2 * POINTS];
    int count = 0;
    for (int i = 0; i < POINTS; i++) {
        points[i] = (Spot){600 * random_unit(&random), 400 * random_unit(&random)};
        labels_block(&labels, taken[count++] = frame_around(points[i], 4, 4));
    }
    for (int i = 0; i < POINTS; i++) {
        size_t start = svg.body.length;
        if (!labels_place(&labels, points[i], 4, host_format("name %d", i * i)))
            continue;
        const char *rect = strstr(svg.body.text + start, "<rect");
        double x = attribute(rect, "x"), y = attribute(rect, "y");
        Frame label = {x, y, x + attribute(rect, "width"), y + attribute(rect, "height")};
        CHECK(label.left >= 0 && label.top >= 0 && label.right <= 600 && label.bottom <= 400);
        for (const Frame *other = taken; other < taken + count; other++)
            CHECK(label.right < other->left + 0.2 || other->right < label.left + 0.2 ||
                  label.bottom < other->top + 0.2 || other->bottom < label.top + 0.2);
        taken[count++] = label;
    }
    CHECK_THAT(count > POINTS + 40 && count < 2 * POINTS, "%d labels", count - POINTS);
}
