#include "plot/trace.h"

/* Up to this many values get a dot each. */
#define FEW_VALUES 64
#define DENSE 20 /* values in a column of pixels */
#define PEAK_RADIUS 3.5

Extremes trace_extremes(const double *values, int from, int to)
{
    Extremes found = {from, from};
    for (int i = from; i < to; i++) {
        host_poll_at(i);
        found.lowest = values[i] < values[found.lowest] ? i : found.lowest;
        found.highest = values[i] > values[found.highest] ? i : found.highest;
    }
    return found;
}

Spot trace_spot(const Chart *chart, Series series, int index)
{
    return chart_spot(chart, index * series.spacing, series.values[index]);
}

static void add_corner(Labels *labels, TextBuffer *path, Spot *last, Spot at)
{
    labels_avoid(labels, path->length > 0 ? *last : at, at);
    svg_path_to(path, at);
    *last = at;
}

/* For each column of pixels, its lowest and its highest value, in their order. */
static void draw_line(Labels *labels, const Chart *chart, Series series, const Extremes *ends,
                      int columns)
{
    TextBuffer path = {0};
    Spot last = {0};
    for (int column = 0; column < columns; column++) {
        int first = min_int(ends[column].lowest, ends[column].highest);
        int second = max_int(ends[column].lowest, ends[column].highest);
        add_corner(labels, &path, &last, trace_spot(chart, series, first));
        if (second != first)
            add_corner(labels, &path, &last, trace_spot(chart, series, second));
    }
    svg_path(labels->svg, buffer_text(&path), TRACE_PAINT);
}

/* Along the highest values and back along the lowest. A line this dense would show streaks. */
static void draw_band(Labels *labels, const Chart *chart, Series series, const Extremes *ends,
                      int columns)
{
    TextBuffer path = {0};
    Spot last = {0};
    for (int column = 0; column < columns; column++)
        add_corner(labels, &path, &last, trace_spot(chart, series, ends[column].highest));
    for (int column = columns - 1; column >= 0; column--) {
        add_corner(labels, &path, &last, trace_spot(chart, series, ends[column].lowest));
        labels_avoid(labels, last, trace_spot(chart, series, ends[column].highest));
    }
    Paint paint = TRACE_PAINT;
    paint.fill = paint.stroke;
    svg_path(labels->svg, buffer_text(&path), paint);
}

void trace_draw(Labels *labels, const Chart *chart, Series series)
{
    int columns = min_int(series.count, (int)(chart->frame.right - chart->frame.left));
    Extremes *ends = NEW(Extremes, columns);
    for (int64_t column = 0; column < columns; column++)
        ends[column] = trace_extremes(series.values, (int)(column * series.count / columns),
                                      (int)((column + 1) * series.count / columns));
    if (series.count > DENSE * columns)
        draw_band(labels, chart, series, ends, columns);
    else
        draw_line(labels, chart, series, ends, columns);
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
