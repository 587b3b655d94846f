/* The picture of a waveform: what it shows, and that it stays on the page. */
#include "plot/waveform.h"

#include "plot/sketch.h"

static void sketch_waveform(void *argument)
{
    Sketch sketch = *(Sketch *)argument;
    double rate = pow(10, random_between(&sketch.random, -15, 15));
    ((Sketch *)argument)->svg = plot_waveform(
        &(PlotWaveform){NULL, some_name(&sketch), sketch.count, some_values(&sketch), rate, 1});
}

TEST(plot_waveform_takes_any_input)
{
    check_sketches(sketch_waveform);
}

TEST(plot_waveform_of_a_million_samples_makes_a_small_file)
{
    Sketch sketch = {random_from_seed(1), 1000000, -1, 2};
    double *samples = some_values(&sketch);
    samples[250001] = 9;
    samples[750001] = 5;
    const char *svg = plot_waveform(&(PlotWaveform){NULL, "g", sketch.count, samples, 1000, 1});
    check_picture(svg);
    CHECK(strlen(svg) < 30000);
    /* The lesser spike has no marker of its own, so only the trace can have kept it. */
    const char *top = under_tip(svg, "9 g at 250.001 s"), *bottom = under_tip(svg, "&#8722;1 g");
    double y = attribute(top, "cy") + 0.4 * (attribute(bottom, "cy") - attribute(top, "cy"));
    CHECK(occurrences(svg, host_format(" %.1fL", y)) == 1);
}
