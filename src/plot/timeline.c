#include "plot/timeline.h"

#include "plot/draw/chart.h"

/* The width of a day off, beside that of an average working period. */
#define DAY_OFF_SHARE 0.4
#define LEAST_RULED_WIDTH 7

Timeline timeline_new(const PlotPeriod *periods, int count, int first_period, Frame frame)
{
    int working = 0;
    Timeline timeline = {periods, count, first_period, frame, NEW(double, count + 1)};
    for (int i = 0; i < count; i++) {
        timeline.working_time += periods[i].length;
        working += periods[i].length > 0;
    }
    double *edges = timeline.edges;
    for (int i = 0; i < count; i++) {
        double length = periods[i].length;
        edges[i + 1] =
            edges[i] + (length > 0 ? length / timeline.working_time * working : DAY_OFF_SHARE);
    }
    double scale = (frame.right - frame.left) / edges[count];
    for (int i = 0; i <= count; i++)
        edges[i] = frame.left + edges[i] * scale;
    return timeline;
}

double timeline_x(const Timeline *timeline, int period, double time)
{
    const double *edge = &timeline->edges[period];
    double length = timeline->periods[period].length;
    return edge[0] + (length > 0 ? time / length * (edge[1] - edge[0]) : 0);
}

bool timeline_draw_days_off(Svg *svg, const Timeline *timeline, Paint paint)
{
    bool any = false;
    for (int from = 0; from < timeline->period_count; from++) {
        int to = from;
        while (to < timeline->period_count && timeline->periods[to].length == 0)
            to++;
        if (to == from)
            continue;
        Frame frame = timeline->frame;
        svg_rect(svg, (Frame){timeline->edges[from], frame.top, timeline->edges[to], frame.bottom},
                 paint);
        any = true;
        from = to;
    }
    return any;
}

void timeline_draw_axis(Svg *svg, const Timeline *timeline)
{
    Frame frame = timeline->frame;
    double pitch = (frame.right - frame.left) / timeline->period_count;
    int last = timeline->first_period + timeline->period_count - 1;
    double number_room = lettering_width(host_format("%d", last), SVG_TEXT_SIZE) + 6;
    int every = (int)chart_round_step(max_double(1, number_room / pitch));
    double numbers_end = 0, dates_end = 0;
    TextBuffer rules = {0};

    for (int i = 0; i < timeline->period_count; i++) {
        int number = timeline->first_period + i;
        bool round = number % every == 0;
        if (i > 0 && (pitch >= LEAST_RULED_WIDTH || round))
            buffer_add(&rules, "M%.1f %.1fV%.1f", timeline->edges[i], frame.top, frame.bottom + 4);
        double x = (timeline->edges[i] + timeline->edges[i + 1]) / 2;
        if (!round || x - number_room / 2 < numbers_end - 3)
            continue;
        svg_text(svg, (Spot){x, frame.bottom + 15}, host_format("%d", number),
                 (Font){ALIGN_CENTRE, MUTED});
        numbers_end = x + number_room / 2;

        const char *date = timeline->periods[i].date;
        double half = date != NULL ? lettering_width(date, 11) / 2 + 4 : 0;
        if (date != NULL && timeline->periods[i].length > 0 && x - half >= dates_end &&
            x + half <= svg->width) {
            svg_text(svg, (Spot){x, frame.bottom + 31}, date, (Font){ALIGN_CENTRE, MUTED, 11});
            dates_end = x + half;
        }
    }
    if (rules.length > 0)
        svg_path(svg, rules.text, (Paint){.stroke = RULE, .opacity = 0.6});
    svg->bottom = frame.bottom + (dates_end > 0 ? 52 : 36);
    svg_text(svg, (Spot){(frame.left + frame.right) / 2, svg->bottom}, "Period",
             (Font){ALIGN_CENTRE});
    svg->bottom += 16;
}
