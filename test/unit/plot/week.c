/* The week of fish: that it stays on the page, whatever it is given. */
#include "plot/week.h"

#include "plot/sketch.h"

static void sketch_week(void *argument)
{
    Sketch sketch = *(Sketch *)argument;
    PlotKind *kinds = NEW(PlotKind, sketch.count);
    PlotLeftOut *orders = NEW(PlotLeftOut, sketch.count);
    int columns = 1 + abs(sketch.count) % PLOT_WEEK_COLUMNS;
    PlotWeek week = {NULL,
                     columns,
                     sketch.count % 2,
                     1 + sketch.count % 3,
                     .kinds = kinds,
                     .kind_count = sketch.count,
                     .left_out = orders,
                     .left_out_count = sketch.count,
                     .order_count = sketch.count};
    for (int column = 0; column < columns; column++)
        week.headings[column] = some_name(&sketch);
    for (int i = 0; i < sketch.count; i++) {
        double boxes = fmin(fabs(round(some_value(&sketch))), 1e15);
        kinds[i].name = some_name(&sketch);
        for (int flow = 0; flow < PLOT_FLOWS; flow++)
            kinds[i].boxes[flow][(i + flow) % columns] = boxes;
        orders[i] = (PlotLeftOut){some_name(&sketch), some_name(&sketch), boxes, boxes};
    }
    ((Sketch *)argument)->svg = plot_week(&week);
}

TEST(plot_week_takes_any_input)
{
    check_sketches(sketch_week);
}
