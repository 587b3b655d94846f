/* DEMATEL's map: what it shows, and that it stays on the page. */
#include "plot/influence.h"

#include "plot/sketch.h"

static double some_link(const void *context, int from, int to)
{
    (void)context;
    return (from * 7 + to * 3) % 5;
}

static void sketch_influence(void *argument)
{
    Sketch sketch = *(Sketch *)argument;
    PlotFactor *factors = NEW(PlotFactor, sketch.count);
    for (int i = 0; i < sketch.count; i++)
        factors[i] = (PlotFactor){some_name(&sketch), some_value(&sketch), -some_value(&sketch), 1};
    ((Sketch *)argument)->svg =
        plot_influence(&(PlotInfluence){some_name(&sketch), sketch.count, factors,
                                        sketch.count ? factors[0].prominence : 0, 1, some_link});
}

TEST(plot_influence_takes_any_input)
{
    check_sketches(sketch_influence);
}

static double sum_of_ends(const void *context, int from, int to)
{
    (void)context;
    return from + to;
}

TEST(plot_influence_keeps_the_strongest_links)
{
    PlotFactor factors[12];
    for (int i = 0; i < LENGTH_OF(factors); i++)
        factors[i] = (PlotFactor){host_format("F%d", i), i, i % 3 - 1, 1};
    const char *svg = plot_influence(&(PlotInfluence){NULL, 12, factors, 5, 0.5, sum_of_ends});
    /* 32 ordered pairs of 0 … 11 add up to 15 or more, and 8 to 14. */
    CHECK(occurrences(svg, "132 significant links") == 1);
    CHECK(occurrences(svg, ": total influence") == 40);
    CHECK(occurrences(svg, ": total influence 14<") == 8);
    CHECK(occurrences(svg, ": total influence 13<") == 0);
}

TEST(plot_influence_names_the_leaders_of_a_crowd)
{
    PlotFactor factors[60];
    for (int i = 0; i < LENGTH_OF(factors); i++)
        factors[i] = (PlotFactor){host_format("F%d", i), 1 + i * 7 % 60, i - 29.5, 1};
    const char *svg = plot_influence(&(PlotInfluence){NULL, 60, factors, 30, 0.5, sum_of_ends});
    CHECK(occurrences(svg, "Strongest causes: F59; F58; F57; F56; and 26 more.") == 1);
    CHECK(occurrences(svg, "Most prominent: F17; F34; F51; F8.") == 1);
    CHECK(occurrences(svg, ">F59<") + occurrences(svg, ">F17<") + occurrences(svg, ">F0<") == 3);
    CHECK(occurrences(svg, ">F") - occurrences(svg, "<title>F") == 21);
    CHECK(occurrences(svg, "39 more factors") == 1);
}
