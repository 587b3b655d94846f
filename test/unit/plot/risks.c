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
    ((Sketch *)argument)->svg = plot_risks(&(PlotRegister){NULL, scale, sketch.count, risks});
}

TEST(plot_risks_takes_any_input)
{
    check_sketches(sketch_risks);
}
