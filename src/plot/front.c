#include "plot/front.h"

#include "plot/draw/chart.h"
#include "plot/draw/labels.h"
#include "plot/draw/legend.h"

/* A plan this close to the last one drawn would be hidden by it. */
#define LEAST_GAP 1.5
/* Among more plans, only one in each LABEL_GAP pixels gets a label. */
#define FEW_PLANS 25
#define LABEL_GAP 44

static const Paint PROVEN = {BLUE, PAPER};
static const Paint UNPROVEN = {PAPER, VERMILION, .width = 1.8};
static const Paint STAIRS = {.stroke = SKY, .width = 1.5};

typedef struct {
    const PlotPlan *plan;
    Spot at;
} Dot;

/* In full and without commas, to be copied into a query: a rounded ε may give another plan. */
static const char *eps_text(const PlotPlan *plan)
{
    return host_format("%.15g", plan->priority);
}

static const char *subtitle_of(const PlotFront *front)
{
    const PlotPlan *first = &front->plans[0], *last = &front->plans[front->count - 1];
    if (front->count == 1)
        return host_format("1 plan, with volume %s and priority %s",
                           lettering_number(first->volume, 6),
                           lettering_number(first->priority, 6));
    const char *plans = lettering_count(front->count, "plan");
    if (first->volume <= last->volume || first->volume <= 0)
        return plans;
    return host_format("%s. Raising priority from %s to %s costs %s%% of the volume", plans,
                       lettering_number(first->priority, 6), lettering_number(last->priority, 6),
                       lettering_number(100 * (1 - last->volume / first->volume), 3));
}

static Chart draw_axes(Svg *svg, const PlotFront *front)
{
    Axis x = {"Volume (weighted boxes)", NO_EXTENT};
    Axis y = {"Priority of the orders served", NO_EXTENT, .whole = true};
    for (int i = 0; i < front->count; i++) {
        extent_add(&x.extent, front->plans[i].volume);
        extent_add(&y.extent, front->plans[i].priority);
        y.whole &= fmod(front->plans[i].priority, 1) == 0;
    }
    x.extent = extent_padded(x.extent, 0.12);
    y.extent = extent_padded(y.extent, 0.1);
    return chart_draw(svg, x, y, 380, false);
}

static double distance(Dot a, Dot b)
{
    return hypot(a.at.x - b.at.x, a.at.y - b.at.y);
}

static Dot *visible_dots(const PlotFront *front, const Chart *chart, int *count)
{
    Dot *dots = NEW(Dot, front->count);
    *count = 0;
    for (int i = 0; i < front->count; i++) {
        const PlotPlan *plan = &front->plans[i];
        Dot dot = {plan, chart_spot(chart, plan->volume, plan->priority)};
        if (i == 0 || i == front->count - 1 || distance(dot, dots[*count - 1]) >= LEAST_GAP)
            dots[(*count)++] = dot;
        host_poll();
    }
    return dots;
}

/* Steps, not slopes: any ε above one plan's priority already costs the next plan's volume. */
static void draw_stairs(Svg *svg, Labels *labels, const Dot *dots, int count)
{
    TextBuffer path = {0};
    svg_path_to(&path, dots[0].at);
    for (int i = 1; i < count; i++) {
        Spot corner = {dots[i].at.x, dots[i - 1].at.y};
        svg_path_to(&path, corner);
        svg_path_to(&path, dots[i].at);
        labels_avoid(labels, dots[i - 1].at, corner);
        labels_avoid(labels, corner, dots[i].at);
    }
    svg_path(svg, path.text, STAIRS);
}

static void draw_dot(Svg *svg, Dot dot, double radius)
{
    const PlotPlan *plan = dot.plan;
    TextBuffer tip = {0};
    buffer_add(&tip, "eps => %s\nVolume %s", eps_text(plan), lettering_number(plan->volume, 9));
    if (!isnan(plan->boxes))
        buffer_add(&tip, "\nBoxes %s", lettering_number(plan->boxes, 9));
    if (!isnan(plan->orders))
        buffer_add(&tip, "\nOrders served %s", lettering_number(plan->orders, 9));
    svg_tip(svg, "%s%s", tip.text, plan->unproven ? "\nNot proven best" : "");
    svg_shape(svg, SHAPE_CIRCLE, dot.at, radius,
              plan->unproven ? UNPROVEN
              : radius < 3   ? (Paint){BLUE}
                             : PROVEN);
    svg_tip_end(svg);
}

/* In a crowd, a ring shows which dot the label means. */
static bool draw_label(Labels *labels, Dot dot, double radius, bool crowded)
{
    radius += crowded ? 1.5 : 0;
    if (!labels_place(labels, dot.at, radius, host_format("ε = %s", eps_text(dot.plan))))
        return false;
    if (crowded)
        svg_shape(labels->svg, SHAPE_CIRCLE, dot.at, radius, (Paint){.stroke = INK, .width = 1.5});
    return true;
}

/* The two ends choose first. Returns how many plans got a label. */
static int draw_labels(Labels *labels, const Dot *dots, int count, double radius)
{
    bool crowded = count > FEW_PLANS;
    Dot last = dots[0], end = dots[count - 1];
    int placed = draw_label(labels, last, radius, crowded);
    if (count > 1)
        placed += draw_label(labels, end, radius, crowded);
    for (int i = 1; i < count - 1; i++) {
        if (crowded && min_double(distance(dots[i], last), distance(dots[i], end)) < LABEL_GAP)
            continue;
        if (draw_label(labels, dots[i], radius, crowded)) {
            placed++;
            last = dots[i];
        }
    }
    return placed;
}

const char *plot_front(const PlotFront *front)
{
    const char *title = front->title != NULL ? front->title : "Volume against priority";
    if (front->count == 0)
        return svg_empty(title, "No plans");
    Svg svg = svg_begin(SVG_WIDTH, title, subtitle_of(front));
    Chart chart = draw_axes(&svg, front);
    Labels labels = labels_begin(&svg, chart.frame, 30);
    int count = 0, unproven = 0;
    const Dot *dots = visible_dots(front, &chart, &count);
    double radius = count <= FEW_PLANS ? 6 : count <= 100 ? 4 : 2.5;

    draw_stairs(&svg, &labels, dots, count);
    for (int i = 0; i < count; i++) {
        draw_dot(&svg, dots[i], radius);
        labels_block(&labels, frame_around(dots[i].at, radius, radius));
        unproven += dots[i].plan->unproven;
    }
    int labelled = draw_labels(&labels, dots, count, radius);

    Legend legend = legend_begin(&svg, NULL);
    if (unproven < count)
        legend_shape(&legend, SHAPE_CIRCLE, PROVEN, "Best plan for its priority");
    if (unproven > 0)
        legend_shape(&legend, SHAPE_CIRCLE, UNPROVEN, "Best found, not proven");
    if (count > 1)
        legend_line(&legend, STAIRS, "Volume that these plans reach at each priority");
    svg_note(&svg, "To get a plan, pass its ε to allocate_fish as eps.%s%s",
             labelled < front->count ? " Point at a plan to see its ε." : "",
             front->incomplete ? " There may be more plans than these." : "");
    return svg_finish(&svg);
}
