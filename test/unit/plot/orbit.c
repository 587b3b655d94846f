/* The picture of an orbit: what it shows, and that it stays on the page. */
#include "plot/orbit.h"

#include "plot/sketch.h"

static void sketch_orbit(void *argument)
{
    Sketch sketch = *(Sketch *)argument;
    PlotOrbit orbit = {.count = sketch.count, .x = some_values(&sketch)};
    orbit.y = some_values(&sketch);
    orbit.centre_x = orbit.centre_y = sketch.offset + sketch.spread / 2;
    for (int i = 0; i < sketch.count; i++)
        orbit.radius =
            fmax(orbit.radius, hypot(orbit.x[i] - orbit.centre_x, orbit.y[i] - orbit.centre_y));
    ((Sketch *)argument)->svg = plot_orbit(&orbit);
}

TEST(plot_orbit_takes_any_input)
{
    check_sketches(sketch_orbit);
}

TEST(plot_orbit_of_a_million_samples_makes_a_small_file)
{
    Sketch sketch = {random_from_seed(1), 1000000, -1, 2};
    sketch_orbit(&sketch);
    check_picture(sketch.svg);
    CHECK(strlen(sketch.svg) < 30000);
}

TEST(plot_orbit_has_equal_axes)
{
    const double x[] = {13, 7, 10, 10}, y[] = {24, 16, 21, 19};
    const char *svg = plot_orbit(&(PlotOrbit){NULL, "mm", 4, x, y, 10, 20, 5, 3});
    const char *circle = under_tip(svg, "Largest radius 5 mm");
    const char *farthest = under_tip(svg, "Farthest sample: x 13 mm, y 24 mm");
    double radius = attribute(circle, "r");
    CHECK_NEAR(attribute(farthest, "cx") - attribute(circle, "cx"), 0.6 * radius, 0.2);
    CHECK_NEAR(attribute(circle, "cy") - attribute(farthest, "cy"), 0.8 * radius, 0.2);
}
