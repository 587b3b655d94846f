#include "plot/schedule.h"

#include <math.h>
#include <string.h>

#include "common/compare.h"
#include "plot/draw/legend.h"

#define MOST_WIDTH 1600
#define PERIOD_WIDTH 14
#define NAME_ROOM 150
#define SHARE_ROOM 46
#define MOST_IN_LEGEND (LENGTH_OF(COLOURS) * SVG_TEXTURES)
/* In pixels: lots this close together are one bar. */
#define TOUCHING 1.0

static const struct {
    const char *fill, *ink;
} COLOURS[] = {
    {SKY, INK},    {ORANGE, INK}, {GREEN, PAPER},     {PINK, INK},
    {BLUE, PAPER}, {YELLOW, INK}, {VERMILION, PAPER},
};

static const Paint IDLE = {WASH, GRID};
static const Paint CHANGEOVER = {.fill = INK};

typedef struct {
    const PlotSchedule *schedule;
    Svg svg;
    Timeline timeline;
    double lane_height;
    const char **fills; /* of each product */
} Gantt;

/* Lots of one product that follow each other without a break. */
typedef struct {
    const PlotLot *first, *last;
    double left, right, quantity;
} Run;

static const char *machine_name(const PlotSchedule *schedule, int machine)
{
    const char *name = schedule->machines[machine];
    return name[strspn(name, "0123456789")] == '\0' ? host_format("Machine %s", name) : name;
}

static const char *product_name(const Gantt *gantt, const PlotLot *lot)
{
    return lettering_fit(gantt->schedule->products[lot->product], 1, 40);
}

static const char *period_name(const PlotSchedule *schedule, int period)
{
    const char *date = schedule->periods[period].date;
    int number = schedule->first_period + period;
    return date != NULL ? host_format("%d (%s)", number, date) : host_format("%d", number);
}

static Frame bar_frame(const Gantt *gantt, int machine, double left, double right)
{
    double top = gantt->timeline.frame.top + machine * gantt->lane_height;
    return (Frame){left, top + 9, right, top + gantt->lane_height - 3};
}

static void draw_run(Gantt *gantt, Run run)
{
    if (run.first == NULL)
        return;
    Svg *svg = &gantt->svg;
    const PlotLot *lot = run.first;
    const char *name = product_name(gantt, lot), *from = period_name(gantt->schedule, lot->period);
    const char *quantity = isnan(run.quantity) ? "" : lettering_number(run.quantity, 4);
    const char *made = *quantity != '\0' ? host_format("%s: %s", name, quantity) : name;
    if (run.last->period == lot->period)
        svg_tip(svg, "%s\nPeriod %s", made, from);
    else
        svg_tip(svg, "%s\nPeriods %s to %s", made, from,
                period_name(gantt->schedule, run.last->period));

    /* A sliver of work must still show. */
    Frame bar = bar_frame(gantt, lot->machine, run.left, max_double(run.right, run.left + 0.8));
    svg_rect(svg, bar, (Paint){gantt->fills[lot->product]});
    double room = run.right - run.left - 3, width = lettering_width(name, 12);
    if (width <= room || room >= 70) {
        int colour = lot->product % LENGTH_OF(COLOURS);
        bool both = *quantity != '\0' && bar.bottom - bar.top >= 32 &&
                    lettering_width(quantity, 11) <= room;
        Spot at = {(bar.left + bar.right) / 2, (bar.top + bar.bottom) / 2};
        if (both)
            width = max_double(width, lettering_width(quantity, 11));
        /* Letters need plain ground. */
        if (gantt->fills[lot->product][0] != '#')
            svg_rect(svg, frame_around(at, min_double(width, room) / 2 + 1.5, both ? 14 : 7),
                     (Paint){COLOURS[colour].fill});
        svg_text(svg, (Spot){at.x, at.y - (both ? 7 : 0)}, name,
                 (Font){ALIGN_CENTRE, COLOURS[colour].ink, 12, room});
        if (both)
            svg_text(svg, (Spot){at.x, at.y + 7}, quantity,
                     (Font){ALIGN_CENTRE, COLOURS[colour].ink, 11});
    }
    svg_tip_end(svg);
}

static void draw_runs(Gantt *gantt)
{
    const PlotSchedule *schedule = gantt->schedule;
    Run run = {0};
    for (const PlotLot *lot = schedule->lots; lot < schedule->lots + schedule->lot_count; lot++) {
        host_poll();
        double begin = lot->start + lot->setup_time;
        if (lot->quantity == 0 || (isnan(lot->quantity) && lot->end <= begin))
            continue;
        double left = timeline_x(&gantt->timeline, lot->period, begin);
        if (run.first == NULL || lot->changeover || lot->machine != run.last->machine ||
            lot->product != run.last->product || fabs(left - run.right) > TOUCHING) {
            draw_run(gantt, run);
            run = (Run){.first = lot, .left = left};
        }
        run.last = lot;
        run.right = timeline_x(&gantt->timeline, lot->period, lot->end);
        run.quantity += lot->quantity;
    }
    draw_run(gantt, run);
}

/* A wedge where it starts, since it may take no time at all, and a bar while it lasts. */
static void draw_changeover(Gantt *gantt, const PlotLot *lot)
{
    Svg *svg = &gantt->svg;
    Frame bar =
        bar_frame(gantt, lot->machine, timeline_x(&gantt->timeline, lot->period, lot->start),
                  timeline_x(&gantt->timeline, lot->period, lot->start + lot->setup_time));
    svg_tip(svg, "Changeover to %s\nPeriod %s, setup time %s", product_name(gantt, lot),
            period_name(gantt->schedule, lot->period), lettering_number(lot->setup_time, 4));
    if (lot->setup_time > 0)
        svg_rect(svg, bar, CHANGEOVER);
    if (lot->changeover)
        svg_shape(svg, SHAPE_WEDGE, (Spot){bar.left, bar.top - 3.5}, 3.5, CHANGEOVER);
    svg_tip_end(svg);
}

static void draw_lanes(Gantt *gantt, const double *busy)
{
    Svg *svg = &gantt->svg;
    Frame frame = gantt->timeline.frame;
    double right = svg->width - SVG_MARGIN, available = gantt->timeline.working_time;
    svg_text(svg, (Spot){right, frame.top - 3}, "Busy", (Font){ALIGN_RIGHT, MUTED});
    for (int machine = 0; machine < gantt->schedule->machine_count; machine++) {
        Frame lane = bar_frame(gantt, machine, frame.left, frame.right);
        const char *name = machine_name(gantt->schedule, machine);
        double y = (lane.top + lane.bottom) / 2;
        svg_tip(svg, "%s\nBusy for %s of %s", lettering_fit(name, 1, 40),
                lettering_number(busy[machine], 4), lettering_number(available, 4));
        svg_rect(svg, lane, IDLE);
        svg_text(svg, (Spot){SVG_MARGIN, y}, name, (Font){.room = NAME_ROOM});
        svg_text(svg, (Spot){right, y},
                 host_format("%.0f%%", available > 0 ? 100 * busy[machine] / available : 0),
                 (Font){ALIGN_RIGHT});
        svg_tip_end(svg);
    }
}

/* Colours first, then colours under textures; past those, they repeat. */
static void choose_fills(Gantt *gantt)
{
    gantt->fills = NEW(const char *, gantt->schedule->product_count);
    for (int i = 0; i < gantt->schedule->product_count; i++)
        gantt->fills[i] = i >= MOST_IN_LEGEND
                              ? gantt->fills[i - MOST_IN_LEGEND]
                              : svg_texture(&gantt->svg, COLOURS[i % LENGTH_OF(COLOURS)].fill,
                                            i / LENGTH_OF(COLOURS), PAPER);
}

static void draw_legend(Gantt *gantt, int changeovers, bool setup_times, Paint day_off)
{
    const PlotSchedule *schedule = gantt->schedule;
    Svg *svg = &gantt->svg;
    Legend legend = legend_begin(svg, NULL);
    for (int i = 0; i < min_int(schedule->product_count, MOST_IN_LEGEND); i++)
        legend_swatch(&legend, (Paint){gantt->fills[i]},
                      lettering_fit(schedule->products[i], SVG_TEXT_SIZE, 200));
    legend = legend_begin(svg, NULL);
    if (changeovers > 0)
        legend_shape(&legend, SHAPE_WEDGE, CHANGEOVER, "Changeover");
    if (setup_times)
        legend_swatch(&legend, CHANGEOVER, "Setup time");
    legend_swatch(&legend, (Paint){WASH, RULE}, "Idle");
    if (day_off.fill != NULL)
        legend_swatch(&legend, day_off, "Day off");
    if (schedule->product_count > MOST_IN_LEGEND)
        svg_note(svg, "Fills repeat for %s: point at a bar to see its product.",
                 lettering_count(schedule->product_count - MOST_IN_LEGEND, "more product"));
    if (schedule->lengths_guessed)
        svg_note(svg, "No capacity was given, so the fullest period of the plan stands for it.");
}

static const char *subtitle_of(const PlotSchedule *schedule, int changeovers)
{
    TextBuffer text = {0};
    buffer_add(&text, "%s on %s over %s, with %s",
               lettering_count(schedule->product_count, "product"),
               lettering_count(schedule->machine_count, "machine"),
               lettering_count(schedule->period_count, "period"),
               lettering_count(changeovers, "changeover"));
    if (!isnan(schedule->cost))
        buffer_add(&text, ". Plan cost %s", lettering_number(schedule->cost, 7));
    if (!isnan(schedule->cost) && schedule->status != NULL)
        buffer_add(&text, " (%s)", schedule->status);
    return text.text;
}

static double lane_height(int machines)
{
    return machines <= 4 ? 68 : machines <= 10 ? 52 : 32;
}

static Frame frame_of(const Gantt *gantt)
{
    const PlotSchedule *schedule = gantt->schedule;
    double names = 0;
    for (int i = 0; i < schedule->machine_count; i++)
        names = max_double(names, lettering_width(machine_name(schedule, i), SVG_TEXT_SIZE));
    return (Frame){SVG_MARGIN + min_double(names, NAME_ROOM) + 10, SVG_TOP,
                   gantt->svg.width - SVG_MARGIN - SHARE_ROOM,
                   SVG_TOP + schedule->machine_count * gantt->lane_height};
}

const char *plot_schedule(const PlotSchedule *schedule)
{
    const char *title = schedule->title != NULL ? schedule->title : "Production schedule";
    if (schedule->lot_count == 0)
        return svg_empty(title, "Nothing is scheduled");
    const PlotLot *lots = schedule->lots;
    double *busy = NEW(double, schedule->machine_count);
    int changeovers = 0;
    bool setup_times = false;
    for (int i = 0; i < schedule->lot_count; i++) {
        busy[lots[i].machine] += lots[i].end - lots[i].start;
        changeovers += lots[i].changeover;
        setup_times |= lots[i].setup_time > 0;
    }
    int width = min_int(MOST_WIDTH, max_int(900, 200 + PERIOD_WIDTH * schedule->period_count));
    Gantt gantt = {schedule, svg_begin(width, title, subtitle_of(schedule, changeovers)),
                   .lane_height = lane_height(schedule->machine_count)};
    gantt.timeline = timeline_new(schedule->periods, schedule->period_count, schedule->first_period,
                                  frame_of(&gantt));
    choose_fills(&gantt);

    draw_lanes(&gantt, busy);
    Paint day_off = {svg_texture(&gantt.svg, GRID, 1, RULE)};
    if (!timeline_draw_days_off(&gantt.svg, &gantt.timeline, day_off))
        day_off.fill = NULL;
    timeline_draw_axis(&gantt.svg, &gantt.timeline);
    draw_runs(&gantt);
    for (int i = 0; i < schedule->lot_count; i++)
        if (lots[i].changeover || lots[i].setup_time > 0)
            draw_changeover(&gantt, &lots[i]);
    draw_legend(&gantt, changeovers, setup_times, day_off);
    return svg_finish(&gantt.svg);
}
