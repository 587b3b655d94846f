#include "plot/trace.h"

#define POLL_EVERY 65536
/* Up to this many values get a dot each. */
#define FEW_VALUES 64
#define PEAK_RADIUS 3.5

Extremes trace_extremes(const double *values, int from, int to)
{
    Extremes found = {from, from};
    for (int i = from; i < to; i++) {
        if (i % POLL_EVERY == 0)
            host_poll();
        found.lowest = values[i] < values[found.lowest] ? i : found.lowest;
        found.highest = values[i] > values[found.highest] ? i : found.highest;
    }
    return found;
}

Spot trace_spot(const Chart *chart, Series series, int index)
{
    return chart_spot(chart, index * series.spacing, series.values[index]);
}

/* For each column of pixels, its lowest and its highest value, in their order. */
void trace_draw(Labels *labels, const Chart *chart, Series series)
{
    int columns = min_int(series.count, (int)(chart->frame.right - chart->frame.left));
    TextBuffer path = {0};
    Spot last = trace_spot(chart, series, 0);
    for (int64_t column = 0; column < columns; column++) {
        Extremes ends = trace_extremes(series.values, (int)(column * series.count / columns),
                                       (int)((column + 1) * series.count / columns));
        int corners[] = {min_int(ends.lowest, ends.highest), max_int(ends.lowest, ends.highest)};
        for (int i = corners[0] == corners[1]; i < LENGTH_OF(corners); i++) {
            Spot at = trace_spot(chart, series, corners[i]);
            svg_path_to(&path, at);
            labels_avoid(labels, last, at);
            last = at;
        }
    }
    svg_path(labels->svg, path.text, TRACE_PAINT);
    for (int i = 0; series.count <= FEW_VALUES && i < series.count; i++)
        svg_shape(labels->svg, SHAPE_CIRCLE, trace_spot(chart, series, i), 2.5, (Paint){BLUE});
}

void trace_peak(Labels *labels, Spot at, const char *label, const char *tip)
{
    svg_tip(labels->svg, "%s", tip);
    svg_shape(labels->svg, SHAPE_CIRCLE, at, PEAK_RADIUS, TRACE_PEAK_PAINT);
    labels_block(labels, frame_around(at, PEAK_RADIUS, PEAK_RADIUS));
    labels_place(labels, at, PEAK_RADIUS, label);
    svg_tip_end(labels->svg);
}
