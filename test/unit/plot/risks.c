/* The risk map: what it shows, and that it stays on the page. */
#include "plot/risks.h"

#include "plot/sketch.h"

static void sketch_risks(void *argument)
{
    static const int scales[] = {2, 3, 5, 10, 11, 1000};
    Sketch sketch = *(Sketch *)argument;
    int scale = scales[random_below(&sketch.random, LENGTH_OF(scales))];
    PlotRisk *risks = NEW(PlotRisk, sketch.count);
    for (int i = 0; i < sketch.count; i++) {
        double level = random_between(&sketch.random, 0, 2 * scale) / 2.0;
        risks[i] = (PlotRisk){some_name(&sketch), "avoid",
                              some_name(&sketch), level,
                              i % (scale + 1),    i % 3 ? level : NAN,
                              i % 4 ? level : NAN};
    }
    ((Sketch *)argument)->svg =
        plot_risks(&(PlotRegister){NULL, scale, sketch.count, risks, scale % 2});
}

TEST(plot_risks_names_the_first_and_sums_up_the_rest)
{
    PlotRisk risks[150];
    for (int i = 0; i < LENGTH_OF(risks); i++)
        risks[i] = (PlotRisk){host_format("R%d.", i + 1),
                              i < 50 ? "avoid" : "accept",
                              NULL,
                              1 + i % 3,
                              3,
                              NAN,
                              NAN,
                              NAN,
                              NAN,
                              .expected_loss = 1000};
    const char *svg = plot_risks(&(PlotRegister){NULL, 3, LENGTH_OF(risks), risks, true});
    CHECK(occurrences(svg, ">R30.</text>") == 1 && occurrences(svg, "R31.") == 0);
    CHECK(occurrences(svg, ">+40<") == 3);
    CHECK(occurrences(svg, ">and 20 more<") == 1 && occurrences(svg, ">20,000<") == 1);
    CHECK(occurrences(svg, ">and 100 more<") == 1 && occurrences(svg, ">100,000<") == 1);
}

TEST(plot_risks_takes_any_input)
{
    check_sketches(sketch_risks);
}
