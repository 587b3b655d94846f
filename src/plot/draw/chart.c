#include "plot/draw/chart.h"

#define MOST_TICKS 16
#define TICK_SPACING 48
/* A span below these, relative to its values or as it is, is rounding noise. */
#define LEAST_RELATIVE_SPAN 1e-11
#define LEAST_SPAN 1e-300

typedef struct {
    int count;
    double values[MOST_TICKS];
    const char *labels[MOST_TICKS];
    double widest;
} Ticks;

static double magnitude_of(Extent extent)
{
    return max_double(fabs(extent.low), fabs(extent.high));
}

Extent extent_padded(Extent extent, double share)
{
    double span = extent.high - extent.low, magnitude = magnitude_of(extent);
    double pad = span * share;
    if (span < LEAST_SPAN || span < magnitude * LEAST_RELATIVE_SPAN)
        pad = magnitude > LEAST_SPAN ? magnitude / 4 : 1;
    return (Extent){extent.low - pad, extent.high + pad};
}

double chart_round_step(double least)
{
    double power = pow(10, floor(log10(least))), times = least / power;
    return power * (times <= 1 ? 1 : times <= 2 ? 2 : times <= 5 ? 5 : 10);
}

static const char *tick_label(double value, double step, double magnitude)
{
    int place = (int)floor(log10(step) + 1e-9);
    if (magnitude >= 1e-4 && magnitude < 1e12)
        return lettering_fixed(value, max_int(0, -place));
    if (value == 0)
        return "0";
    int digits = (int)floor(log10(magnitude)) - place + 1;
    return host_format("%s%.*g", value < 0 ? "−" : "", max_int(digits, 1), fabs(value));
}

static Ticks ticks_at(const Axis *axis, double step)
{
    Ticks ticks = {0};
    double first = ceil(axis->extent.low / step - 1e-9);
    while (ticks.count < MOST_TICKS && first + ticks.count <= axis->extent.high / step + 1e-9) {
        double value = (first + ticks.count) * step;
        const char *label = tick_label(value, step, magnitude_of(axis->extent));
        ticks.widest = max_double(ticks.widest, lettering_width(label, SVG_TEXT_SIZE));
        ticks.values[ticks.count] = value;
        ticks.labels[ticks.count++] = label;
    }
    return ticks;
}

static Ticks choose_ticks(const Axis *axis, double length, bool side_by_side)
{
    double per_pixel = (axis->extent.high - axis->extent.low) / length;
    double step = chart_round_step(max_double(per_pixel * TICK_SPACING, axis->whole ? 1 : 0));
    Ticks ticks = ticks_at(axis, step);
    while (side_by_side && ticks.widest + 14 > step / per_pixel) {
        step = chart_round_step(step * 1.5);
        ticks = ticks_at(axis, step);
    }
    return ticks;
}

Chart chart_draw(Svg *svg, Axis x, Axis y, double height, bool square)
{
    Ticks up = choose_ticks(&y, height, false);
    double gutter = up.widest + 34;
    Frame frame = {SVG_MARGIN + gutter, svg->bottom, svg->width - SVG_MARGIN - 8,
                   svg->bottom + height};
    if (square) {
        frame.left = max_double(frame.left, (svg->width - height + gutter) / 2);
        frame.right = frame.left + height;
        svg->width = max_double(svg->width, frame.right + SVG_MARGIN);
    }
    Ticks across = choose_ticks(&x, frame.right - frame.left, true);
    Chart chart = {x, y, frame};

    for (int i = 0; i < up.count; i++) {
        Spot at = chart_spot(&chart, x.extent.low, up.values[i]);
        svg_line(svg, at, (Spot){frame.right, at.y}, (Paint){.stroke = GRID});
        svg_text(svg, (Spot){at.x - 8, at.y}, up.labels[i],
                 (Font){.align = ALIGN_RIGHT, .colour = MUTED});
    }
    for (int i = 0; i < across.count; i++) {
        Spot at = chart_spot(&chart, across.values[i], y.extent.low);
        svg_line(svg, at, (Spot){at.x, frame.top}, (Paint){.stroke = GRID});
        if (at.x + across.widest / 2 < svg->width - 4)
            svg_text(svg, (Spot){at.x, at.y + 16}, across.labels[i],
                     (Font){.align = ALIGN_CENTRE, .colour = MUTED});
    }
    svg_rect(svg, frame, (Paint){.stroke = RULE});
    svg_text(svg, (Spot){(frame.left + frame.right) / 2, frame.bottom + 38}, x.name,
             (Font){.align = ALIGN_CENTRE});
    svg_text(svg, (Spot){frame.left - gutter + 7, frame.top + height / 2}, y.name,
             (Font){.align = ALIGN_CENTRE, .upright = true, .room = height});
    svg->bottom = frame.bottom + 54;
    return chart;
}
