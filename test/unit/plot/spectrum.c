/* The picture of a spectrum: what it shows, and that it stays on the page. */
#include "plot/spectrum.h"

#include "plot/sketch.h"

static double on_the_line(const void *context, int line)
{
    (void)context;
    return line;
}

static void sketch_spectrum(void *argument)
{
    Sketch sketch = *(Sketch *)argument;
    double *amplitudes = some_values(&sketch);
    PlotMark *marks = NEW(PlotMark, sketch.count);
    for (int i = 0; i < sketch.count; i++) {
        amplitudes[i] = fabs(amplitudes[i]);
        marks[i] = (PlotMark){1.1 * sketch.count * random_unit(&sketch.random), some_name(&sketch)};
    }
    ((Sketch *)argument)->svg =
        plot_spectrum(&(PlotSpectrum){NULL, "g", false, sketch.count, amplitudes, 1, on_the_line,
                                      NULL, NAN, sketch.count, marks});
}

TEST(plot_spectrum_takes_any_input)
{
    check_sketches(sketch_spectrum);
}
