#include "plot/lanes.h"

#include "common/compare.h"

static Frame stretch(const Timeline *timeline, Frame lane, int period, double from, double to)
{
    return (Frame){timeline_x(timeline, period, from), lane.top, timeline_x(timeline, period, to),
                   lane.bottom};
}

void lanes_draw_hours(Svg *svg, const Timeline *timeline, Frame lane, const PlotShift *shifts,
                      Paint time_off, LaneHours *drawn)
{
    for (int t = 0; t < timeline->period_count; t++) {
        host_poll();
        double length = timeline->periods[t].length,
               hours = shifts[t].capacity + shifts[t].overtime;
        if (shifts[t].overtime > 0)
            svg_rect(svg, stretch(timeline, lane, t, shifts[t].capacity, hours),
                     (Paint){PALE_ORANGE});
        if (hours < length)
            svg_rect(svg, stretch(timeline, lane, t, hours, length), time_off);
        drawn->has_overtime |= shifts[t].overtime > 0;
        drawn->has_time_off |= hours < length;
    }
}

static const char *level_text(const PlotLevels *levels, double value)
{
    return levels->are_shares ? host_format("%.0f%%", 100 * value) : lettering_number(value, 3);
}

void lanes_draw_levels(Svg *svg, const Timeline *timeline, Frame lane, const PlotLevels *levels)
{
    double highest = 0, y = (lane.top + lane.bottom) / 2;
    for (int t = 0; t < timeline->period_count; t++)
        highest = max_double(highest, levels->values[t]);
    double full = levels->are_shares ? max_double(highest, 1) : highest;
    svg_line(svg, (Spot){lane.left, lane.bottom}, (Spot){lane.right, lane.bottom},
             (Paint){.stroke = RULE});
    svg_text(svg, (Spot){SVG_MARGIN, y}, levels->name, (Font){.colour = MUTED});
    svg_text(svg, (Spot){svg->width - SVG_MARGIN, y - 6}, "up to", (Font){ALIGN_RIGHT, MUTED, 10});
    svg_text(svg, (Spot){svg->width - SVG_MARGIN, y + 6}, level_text(levels, highest),
             (Font){ALIGN_RIGHT, MUTED, 11, svg->width - SVG_MARGIN - lane.right - 2});
    for (int t = 0; t < timeline->period_count; t++) {
        host_poll();
        if (levels->values[t] == 0)
            continue;
        double height = max_double((lane.bottom - lane.top) * levels->values[t] / full, 1.5);
        svg_tip(svg, "%s: %s\nPeriod %d%s%s", levels->name, level_text(levels, levels->values[t]),
                timeline->first_period + t, levels->notes ? "\n" : "",
                levels->notes ? lettering_fit(levels->notes[t], 1, 60) : "");
        svg_rect(
            svg,
            (Frame){timeline->edges[t], lane.bottom - height, timeline->edges[t + 1], lane.bottom},
            (Paint){levels->colour});
        svg_tip_end(svg);
    }
}
