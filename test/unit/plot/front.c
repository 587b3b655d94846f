/* The fish allocation's trade-off: what it shows, and that it stays on the page. */
#include "plot/front.h"

#include "plot/sketch.h"

static void sketch_front(void *argument)
{
    Sketch sketch = *(Sketch *)argument;
    PlotPlan *plans = NEW(PlotPlan, sketch.count);
    for (int i = 0; i < sketch.count; i++)
        plans[i] = (PlotPlan){some_value(&sketch), sketch.offset + sketch.spread * i / sketch.count,
                              NAN, i, i % 2};
    ((Sketch *)argument)->svg = plot_front(&(PlotFront){NULL, sketch.count, plans, true});
}

TEST(plot_front_takes_any_input)
{
    check_sketches(sketch_front);
}
