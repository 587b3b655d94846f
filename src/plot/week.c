#include "plot/week.h"

#include "common/compare.h"
#include "common/sort.h"
#include "plot/draw/svg.h"

#define MOST_KINDS 8
#define MOST_LEFT_OUT 10
#define LINE 17
#define NAME_ROOM 150
#define FIRST_COLUMN (SVG_MARGIN + NAME_ROOM + 58)
#define RIGHT (SVG_WIDTH - SVG_MARGIN)
#define WIDEST_COLUMN 130

static const char *const FLOW_NAMES[PLOT_FLOWS] = {"arrives", "leaves", "stays", "expires"};
static const char *const FLOW_COLOURS[PLOT_FLOWS] = {SKY, GREEN, RULE, VERMILION};

typedef struct {
    Svg svg;
    const PlotWeek *week;
    double width; /* of a column */
    double most;  /* boxes, which fill it */
} Sheet;

static double sum_of(const PlotKind *kind, int flow)
{
    double sum = 0;
    for (int column = 0; column < PLOT_WEEK_COLUMNS; column++)
        sum += kind->boxes[flow][column];
    return sum;
}

static void add_kind(PlotKind *total, const PlotKind *kind)
{
    host_poll();
    for (int flow = 0; flow < PLOT_FLOWS; flow++)
        for (int column = 0; column < PLOT_WEEK_COLUMNS; column++)
            total->boxes[flow][column] += kind->boxes[flow][column];
}

/* Fish that expires matters most, and then the most fish. */
static int compare_kinds(const void *left, const void *right, const void *context)
{
    const PlotKind *kinds = context, *a = &kinds[*(const int *)left],
                   *b = &kinds[*(const int *)right];
    int by_loss = COMPARE(sum_of(b, PLOT_EXPIRES), sum_of(a, PLOT_EXPIRES));
    return by_loss ? by_loss : COMPARE(sum_of(b, PLOT_ARRIVES), sum_of(a, PLOT_ARRIVES));
}

static const char *boxes_text(double boxes)
{
    return boxes >= 1e9   ? host_format("%.2g", boxes)
           : boxes >= 1e6 ? host_format("%.3gM", boxes / 1e6)
                          : lettering_fixed(boxes, 0);
}

static double column_left(const Sheet *sheet, int column)
{
    return FIRST_COLUMN + column * sheet->width;
}

static void draw_headings(Sheet *sheet)
{
    const PlotWeek *week = sheet->week;
    for (int column = 0; column < week->column_count; column++)
        svg_text(&sheet->svg, (Spot){column_left(sheet, column) + 3, sheet->svg.bottom + 8},
                 week->headings[column],
                 (Font){.size = 11,
                        .bold = true,
                        .room = sheet->width - 4,
                        .colour = column < week->past_columns ? MUTED : INK});
    sheet->svg.bottom += LINE + 2;
}

static void draw_flow(Sheet *sheet, const PlotKind *kind, int flow, bool with_bars, double y)
{
    Svg *svg = &sheet->svg;
    svg_text(svg, (Spot){FIRST_COLUMN - 6, y}, FLOW_NAMES[flow],
             (Font){ALIGN_RIGHT, flow == PLOT_EXPIRES ? DARK_VERMILION : MUTED, 11});
    for (int column = 0; column < sheet->week->column_count; column++) {
        double boxes = kind->boxes[flow][column], left = column_left(sheet, column);
        if (boxes == 0)
            continue;
        if (with_bars && boxes > 0)
            svg_rect(svg,
                     (Frame){left, y - 7,
                             left + max_double(1.5, (sheet->width - 4) * boxes / sheet->most),
                             y + 7},
                     (Paint){FLOW_COLOURS[flow], .opacity = 0.5});
        svg_text(svg, (Spot){left + 3, y}, boxes_text(boxes),
                 (Font){.size = 11, .room = sheet->width - 4, .bold = flow == PLOT_EXPIRES});
    }
}

static void draw_kind(Sheet *sheet, const PlotKind *kind, bool with_bars)
{
    Svg *svg = &sheet->svg;
    int flows = sum_of(kind, PLOT_EXPIRES) > 0 ? PLOT_FLOWS : PLOT_EXPIRES;
    double top = svg->bottom, bottom = top + flows * LINE + 8;
    if (sheet->week->past_columns > 0)
        svg_rect(svg,
                 (Frame){FIRST_COLUMN - 2, top, column_left(sheet, sheet->week->past_columns) - 2,
                         bottom},
                 (Paint){WASH});
    svg_line(svg, (Spot){SVG_MARGIN, top}, (Spot){RIGHT, top}, (Paint){.stroke = RULE});
    for (int column = 0; column < sheet->week->column_count; column++)
        svg_line(svg, (Spot){column_left(sheet, column) - 2, top},
                 (Spot){column_left(sheet, column) - 2, bottom}, (Paint){.stroke = GRID});
    svg_tip(svg, "%s", kind->name);
    svg_text(svg, (Spot){SVG_MARGIN, top + 4 + LINE / 2.0}, kind->name,
             (Font){.size = 12, .bold = with_bars, .room = NAME_ROOM});
    svg_tip_end(svg);
    for (int flow = 0; flow < flows; flow++)
        draw_flow(sheet, kind, flow, with_bars, top + 4 + (flow + 0.5) * LINE);
    svg->bottom = bottom;
}

static void draw_kinds(Sheet *sheet)
{
    const PlotWeek *week = sheet->week;
    int *ranked = NEW(int, week->kind_count);
    int named = week->kind_count > MOST_KINDS + 1 ? MOST_KINDS : week->kind_count;
    bool *is_named = NEW(bool, week->kind_count);
    PlotKind rest = {host_format("and %s", lettering_count(week->kind_count - named, "more kind"))};
    for (int i = 0; i < week->kind_count; i++)
        ranked[i] = i;
    sort_items(ranked, week->kind_count, sizeof *ranked, compare_kinds, week->kinds);
    for (int i = 0; i < named; i++) {
        is_named[ranked[i]] = true;
        for (int flow = 0; flow < PLOT_FLOWS; flow++)
            for (int column = 0; column < week->column_count; column++)
                sheet->most = max_double(sheet->most, week->kinds[ranked[i]].boxes[flow][column]);
    }
    draw_headings(sheet);
    for (int i = 0; i < week->kind_count; i++)
        if (is_named[i])
            draw_kind(sheet, &week->kinds[i], true);
        else
            add_kind(&rest, &week->kinds[i]);
    if (named < week->kind_count)
        draw_kind(sheet, &rest, false);
}

static int compare_left_out(const void *left, const void *right, const void *context)
{
    const PlotLeftOut *a = left, *b = right;
    (void)context;
    return a->priority != b->priority ? COMPARE(b->priority, a->priority)
                                      : COMPARE(b->boxes, a->boxes);
}

static void draw_left_out(Svg *svg, const PlotWeek *week)
{
    PlotLeftOut *orders = COPY(week->left_out, week->left_out_count);
    int named = week->left_out_count > MOST_LEFT_OUT + 1 ? MOST_LEFT_OUT : week->left_out_count;
    double rest = 0, y = svg->bottom + 22;
    sort_items(orders, week->left_out_count, sizeof *orders, compare_left_out, NULL);
    svg_text(svg, (Spot){SVG_MARGIN, y}, "Orders left out", (Font){.bold = true});
    svg_text(svg, (Spot){FIRST_COLUMN + 50, y}, "priority", (Font){ALIGN_RIGHT, MUTED, 11});
    svg_text(svg, (Spot){FIRST_COLUMN + 120, y}, "boxes", (Font){ALIGN_RIGHT, MUTED, 11});
    for (int i = 0; i < named; i++) {
        y += LINE;
        svg_text(svg, (Spot){SVG_MARGIN, y}, orders[i].name,
                 (Font){.size = 12, .room = NAME_ROOM + 30});
        svg_text(svg, (Spot){FIRST_COLUMN + 50, y}, lettering_number(orders[i].priority, 4),
                 (Font){ALIGN_RIGHT, .size = 12, .room = 70});
        svg_text(svg, (Spot){FIRST_COLUMN + 120, y}, boxes_text(orders[i].boxes),
                 (Font){ALIGN_RIGHT, .size = 12, .room = 64});
        svg_text(svg, (Spot){FIRST_COLUMN + 140, y}, orders[i].reason,
                 (Font){.size = 12, .room = RIGHT - FIRST_COLUMN - 140});
    }
    for (int i = named; i < week->left_out_count; i++)
        rest += orders[i].boxes;
    if (named < week->left_out_count) {
        y += LINE;
        svg_text(svg, (Spot){SVG_MARGIN, y},
                 host_format("and %s more", lettering_fixed(week->left_out_count - named, 0)),
                 (Font){.size = 12, .colour = MUTED});
        svg_text(svg, (Spot){FIRST_COLUMN + 120, y}, boxes_text(rest),
                 (Font){ALIGN_RIGHT, MUTED, 12, .room = 64});
    }
    svg->bottom = y + LINE / 2.0;
}

static const char *subtitle_of(const PlotWeek *week)
{
    PlotKind total = {0};
    for (int i = 0; i < week->kind_count; i++)
        add_kind(&total, &week->kinds[i]);
    return host_format(
        "%s of %s served. Of %s boxes, %s leave and %s expire",
        lettering_fixed(week->order_count - week->left_out_count, 0),
        lettering_count(week->order_count, "order"), boxes_text(sum_of(&total, PLOT_ARRIVES)),
        boxes_text(sum_of(&total, PLOT_LEAVES)), boxes_text(sum_of(&total, PLOT_EXPIRES)));
}

const char *plot_week(const PlotWeek *week)
{
    const char *title = week->title != NULL ? week->title : "The week's fish";
    if (week->kind_count == 0 && week->order_count == 0)
        return svg_empty(title, "No fish and no orders");
    Sheet sheet = {svg_begin(SVG_WIDTH, title, subtitle_of(week)), week,
                   min_double(WIDEST_COLUMN, (double)(RIGHT - FIRST_COLUMN) / week->column_count),
                   1};
    if (week->kind_count > 0)
        draw_kinds(&sheet);
    if (week->left_out_count > 0)
        draw_left_out(&sheet.svg, week);
    svg_note(&sheet.svg,
             "In boxes. What stays is at a plant, on its way or at the centre that evening.%s%s",
             week->days_per_column > 1 ? host_format(" A column is %d days.", week->days_per_column)
                                       : "",
             week->past_columns > 0 ? " Shaded days are past." : "");
    return svg_finish(&sheet.svg);
}
