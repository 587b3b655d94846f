/* The Gantt chart: what it shows, and that it stays on the page. */
#include "plot/schedule.h"

#include "plot/sketch.h"

static void sketch_schedule(void *argument)
{
    Sketch sketch = *(Sketch *)argument;
    int count = sketch.count, machines = 1 + count / 20;
    const char **names = NEW(const char *, count + 1);
    PlotPeriod *periods = NEW(PlotPeriod, count);
    PlotLot *lots = NEW(PlotLot, count);
    for (int i = 0; i < count; i++) {
        double length = i % 5 == 4 ? 0 : fabs(some_value(&sketch));
        names[i] = some_name(&sketch);
        periods[i] = (PlotPeriod){length, "2027-01-04"};
        lots[i] = (PlotLot){i / 20, i, i, i % 2, 0, length / 4, length, i % 3 ? length : NAN};
    }
    ((Sketch *)argument)->svg = plot_schedule(&(PlotSchedule){
        NULL, machines, count, count, count, names, names, 1, periods, true, lots, 1, "optimal"});
}

TEST(plot_schedule_takes_any_input)
{
    check_sketches(sketch_schedule);
}

TEST(plot_schedule_joins_lots_and_keeps_time_to_scale)
{
    const char *const machines[] = {"1"}, *const products[] = {"A", "B"};
    const PlotPeriod periods[] = {{8}, {4}, {0}, {8}};
    const PlotLot lots[] = {
        {0, 0, 0, false, 2, 0, 8, 60}, {0, 1, 0, false, 0, 0, 3, 30}, {0, 3, 1, true, 0, 1, 4, 7}};
    const char *svg = plot_schedule(
        &(PlotSchedule){NULL, 1, 2, 4, 3, machines, products, 1, periods, false, lots, NAN});
    const char *run = under_tip(svg, "A: 90&#10;Periods 1 to 2"),
               *lane = under_tip(svg, "Machine 1");
    double hour = attribute(run, "width") / 9;
    CHECK_NEAR(attribute(run, "x") - attribute(lane, "x"), 2 * hour, 0.2);
    CHECK_NEAR(attribute(under_tip(svg, "Changeover to B"), "width"), hour, 0.2);
    CHECK_NEAR(attribute(under_tip(svg, "B: 7&#10;Period 4"), "width"), 3 * hour, 0.2);
    CHECK(occurrences(svg, ">65%<") == 1 && occurrences(svg, ">Day off<") == 1);
}

TEST(plot_schedule_gives_fifty_products_fifty_fills)
{
    Sketch sketch = {random_from_seed(1), 50, 1, 1};
    sketch_schedule(&sketch);
    /* Seven plain colours; every other product, and the days off, have a pattern of their own. */
    CHECK(occurrences(sketch.svg, "<pattern") == 50 - 7 + 1);
    for (const char *at = sketch.svg; (at = strstr(at + 1, "<pattern")) != NULL;)
        CHECK(occurrences(sketch.svg, host_format("%.*s", (int)strcspn(at, ">"), at)) == 1);
}
