#include "plot/influence.h"

#include "common/sort.h"
#include "plot/draw/chart.h"
#include "plot/draw/labels.h"
#include "plot/draw/legend.h"

/* More would hide the factors. */
#define MOST_ARROWS 40
#define CURVE_PIECES 8
#define FEW_FACTORS 30
#define MOST_NAMES 21 /* among more than a few factors */
#define LEADERS 4
#define LEADERS_MARGIN 260
#define NAME_ROOM 60 /* in a tooltip, in ems */

static const char *const QUADRANTS[] = {"I: prominent causes", "II: lesser causes",
                                        "III: lesser effects", "IV: prominent effects"};

static const struct {
    const char *name;
    Shape shape;
    const char *colour;
} NATURES[] = {
    {"Cause", SHAPE_DIAMOND, VERMILION},
    {"Effect", SHAPE_CIRCLE, BLUE},
    {"Neutral", SHAPE_SQUARE, MUTED},
};

typedef struct {
    int from, to;
    double strength;
} Link;

typedef struct {
    int significant, count;
    Link strongest[MOST_ARROWS];
} Links;

typedef enum { CAUSE, PROMINENT, EFFECT, MERITS } Merit;

typedef struct {
    const PlotInfluence *map;
    Svg svg;
    Chart chart;
    Labels labels;
    double radius;
    const int *orders[MERITS];
} Drawing;

static int nature_of(const PlotFactor *factor)
{
    return factor->relation > 0 ? 0 : factor->relation < 0 ? 1 : 2;
}

static void keep_if_strong(Links *links, Link link)
{
    links->significant++;
    if (links->count < MOST_ARROWS)
        links->count++;
    else if (link.strength <= links->strongest[MOST_ARROWS - 1].strength)
        return;
    int at = links->count - 1;
    for (; at > 0 && links->strongest[at - 1].strength < link.strength; at--)
        links->strongest[at] = links->strongest[at - 1];
    links->strongest[at] = link;
}

static Links find_links(const PlotInfluence *map)
{
    Links links = {0};
    for (int from = 0; from < map->count; from++) {
        host_poll();
        for (int to = 0; to < map->count; to++) {
            double strength = from == to ? 0 : map->link(map->context, from, to);
            if (strength > 0)
                keep_if_strong(&links, (Link){from, to, strength});
        }
    }
    return links;
}

static Spot spot_of(const Drawing *drawing, int index)
{
    const PlotFactor *factor = &drawing->map->factors[index];
    return chart_spot(&drawing->chart, factor->prominence, factor->relation);
}

static const char *tip_name(const Drawing *drawing, int index)
{
    return lettering_fit(drawing->map->factors[index].name, 1, NAME_ROOM);
}

static void draw_axes(Drawing *drawing)
{
    const PlotInfluence *map = drawing->map;
    Extent prominence = NO_EXTENT, relation = {0, 0};
    for (int i = 0; i < map->count; i++) {
        extent_add(&prominence, map->factors[i].prominence);
        extent_add(&relation, map->factors[i].relation);
    }
    Axis x = {"Prominence (influence given + received)", extent_padded(prominence, 0.17)};
    Axis y = {"Relation (influence given − received)", extent_padded(relation, 0.15)};
    drawing->chart = chart_draw(&drawing->svg, x, y, map->count > FEW_FACTORS ? 600 : 420, false);
    drawing->labels = labels_begin(&drawing->svg, drawing->chart.frame, 60);
}

static void draw_quadrants(Drawing *drawing)
{
    Frame frame = drawing->chart.frame;
    Spot cross = chart_spot(&drawing->chart, drawing->map->middle_prominence, 0);
    Paint divider = {.stroke = MUTED, .dashed = true};
    svg_line(&drawing->svg, (Spot){frame.left, cross.y}, (Spot){frame.right, cross.y}, divider);
    svg_line(&drawing->svg, (Spot){cross.x, frame.top}, (Spot){cross.x, frame.bottom}, divider);
    for (int i = 0; i < LENGTH_OF(QUADRANTS); i++) {
        bool right = i == 0 || i == 3, cause = i < 2;
        double half_width = lettering_width(QUADRANTS[i], SVG_TEXT_SIZE) * 0.55;
        Spot at = {right ? frame.right - 8 : frame.left + 8,
                   cause ? frame.top + 14 : frame.bottom - 14};
        svg_text(
            &drawing->svg, at, QUADRANTS[i],
            (Font){right ? ALIGN_RIGHT : ALIGN_LEFT, cause ? DARK_VERMILION : BLUE, .bold = true});
        at.x += right ? -half_width : half_width;
        labels_block(&drawing->labels, frame_around(at, half_width, 9));
    }
}

/* Labels keep off the curve if they can, and among few factors always off the head. */
static void reserve_arrow(Drawing *drawing, Spot from, Spot via, Spot to)
{
    Spot last = from;
    for (int piece = 1; piece <= CURVE_PIECES; piece++) {
        double t = (double)piece / CURVE_PIECES, s = 1 - t;
        Spot at = {s * s * from.x + 2 * s * t * via.x + t * t * to.x,
                   s * s * from.y + 2 * s * t * via.y + t * t * to.y};
        labels_avoid(&drawing->labels, last, at);
        last = at;
    }
    if (drawing->map->count <= FEW_FACTORS)
        labels_block(&drawing->labels, frame_around(spot_towards(to, via, 5), 3, 3));
}

/* Returns false if the factors are too close for an arrow between them. */
static bool draw_link(Drawing *drawing, Link link, double weight)
{
    Spot from = spot_of(drawing, link.from), to = spot_of(drawing, link.to);
    double dx = to.x - from.x, dy = to.y - from.y, length = hypot(dx, dy);
    double clearance = drawing->radius + 3;
    if (length < 2 * clearance + 4)
        return false;
    /* Every arrow bends to its left, so that a link and its reverse stay apart. */
    double bend = min_double(0.12, 40 / length);
    Spot via = {from.x + dx / 2 + dy * bend, from.y + dy / 2 - dx * bend};
    svg_tip(&drawing->svg, "%s → %s: total influence %s", tip_name(drawing, link.from),
            tip_name(drawing, link.to), lettering_number(link.strength, 3));
    from = spot_towards(from, via, clearance);
    to = spot_towards(to, via, clearance);
    svg_arrow(
        &drawing->svg, from, via, to,
        (Paint){.stroke = MUTED, .width = 0.9 + 1.7 * weight, .opacity = 0.4 + 0.35 * weight});
    svg_tip_end(&drawing->svg);
    reserve_arrow(drawing, from, via, to);
    return true;
}

/* The strongest last, on top. Returns how many were drawn. */
static int draw_links(Drawing *drawing, const Links *links)
{
    int drawn = 0;
    for (int i = links->count - 1; i >= 0; i--) {
        double weakest = links->strongest[links->count - 1].strength;
        double span = links->strongest[0].strength - weakest;
        Link link = links->strongest[i];
        drawn += draw_link(drawing, link,
                           span > 1e-9 * weakest ? (link.strength - weakest) / span : 0.5);
    }
    return drawn;
}

static void draw_factor(Drawing *drawing, int index, bool pale)
{
    const PlotFactor *factor = &drawing->map->factors[index];
    int nature = nature_of(factor);
    svg_tip(&drawing->svg, "%s\n%s, prominence %s, relation %s\nQuadrant %s",
            tip_name(drawing, index), NATURES[nature].name, lettering_number(factor->prominence, 4),
            lettering_number(factor->relation, 4), QUADRANTS[factor->quadrant - 1]);
    svg_shape(&drawing->svg, NATURES[nature].shape, spot_of(drawing, index), drawing->radius,
              (Paint){NATURES[nature].colour, PAPER, .opacity = pale ? 0.35 : 1});
    svg_tip_end(&drawing->svg);
}

static double merit_of(const PlotFactor *factor, Merit merit)
{
    return merit == PROMINENT ? factor->prominence
           : merit == CAUSE   ? factor->relation
                              : -factor->relation;
}

static const int *order_by(const PlotInfluence *map, Merit merit)
{
    double *keys = NEW(double, map->count);
    for (int i = 0; i < map->count; i++)
        keys[i] = -merit_of(&map->factors[i], merit);
    return sort_order(keys, map->count);
}

static bool draw_name(Drawing *drawing, int index)
{
    bool placed = false;
    for (int room = 260; room > 100 && !placed; room /= 2)
        placed =
            labels_place(&drawing->labels, spot_of(drawing, index), drawing->radius,
                         lettering_fit(drawing->map->factors[index].name, SVG_TEXT_SIZE, room));
    return placed;
}

/* The leaders by each merit choose their places in turn. Returns how many factors have no name. */
static int draw_factors(Drawing *drawing)
{
    int count = drawing->map->count, named = 0, most = count > FEW_FACTORS ? MOST_NAMES : count;
    for (int i = 0; i < count; i++)
        labels_block(&drawing->labels,
                     frame_around(spot_of(drawing, i), drawing->radius, drawing->radius));
    bool *tried = NEW(bool, count), *has_name = NEW(bool, count);
    for (int turn = 0; turn < MERITS * min_int(count, FEW_FACTORS) && named < most; turn++) {
        int index = drawing->orders[turn % MERITS][turn / MERITS];
        if (!tried[index])
            named += has_name[index] = draw_name(drawing, index);
        tried[index] = true;
    }
    for (int pale = 1; pale >= 0; pale--)
        for (int i = 0; i < count; i++)
            if (has_name[i] != pale)
                draw_factor(drawing, i, pale);
    return count - named;
}

/* Even a leader may find no room in a crowd, so the leaders are also named below the chart. */
static void note_leaders(Drawing *drawing, Merit merit)
{
    static const char *const HEADINGS[] = {"Strongest causes", "Most prominent",
                                           "Strongest effects"};
    const PlotInfluence *map = drawing->map;
    double room = (drawing->svg.width - LEADERS_MARGIN) / LEADERS;
    TextBuffer names = {0};
    int count = 0;
    for (int i = 0; i < map->count; i++) {
        const PlotFactor *factor = &map->factors[drawing->orders[merit][i]];
        if (merit_of(factor, merit) > 0 && count++ < LEADERS)
            buffer_add(&names, "%s%s", i > 0 ? "; " : "",
                       lettering_fit(factor->name, SVG_TEXT_SIZE, room));
    }
    if (count > LEADERS && merit != PROMINENT)
        buffer_add(&names, "; and %s more", lettering_fixed(count - LEADERS, 0));
    if (count > 0)
        svg_note(&drawing->svg, "%s: %s.", HEADINGS[merit], names.text);
}

const char *plot_influence(const PlotInfluence *map)
{
    const char *title = map->title != NULL ? map->title : "Causes and effects";
    if (map->count == 0)
        return svg_empty(title, "No factors");
    int natures[LENGTH_OF(NATURES)] = {0};
    for (int i = 0; i < map->count; i++)
        natures[nature_of(&map->factors[i])]++;
    Links links = find_links(map);
    bool few = map->count <= FEW_FACTORS;
    const char *subtitle =
        host_format("%s: %s and %s, with %s between them", lettering_count(map->count, "factor"),
                    lettering_count(natures[0], "cause"), lettering_count(natures[1], "effect"),
                    lettering_count(links.significant, "significant link"));
    Drawing drawing = {map, svg_begin(few ? SVG_WIDTH : 1000, title, subtitle),
                       .radius = few ? 7 : 4.5};

    draw_axes(&drawing);
    draw_quadrants(&drawing);
    int arrows = draw_links(&drawing, &links);
    for (Merit merit = 0; merit < MERITS; merit++)
        drawing.orders[merit] = order_by(map, merit);
    int hidden = draw_factors(&drawing);

    Legend legend = legend_begin(&drawing.svg, NULL);
    for (int i = 0; i < LENGTH_OF(NATURES); i++)
        if (natures[i] > 0)
            legend_shape(&legend, NATURES[i].shape, (Paint){NATURES[i].colour}, NATURES[i].name);
    if (arrows > 0)
        legend_arrow(&legend, (Paint){.stroke = MUTED, .width = 1.6, .opacity = 0.7},
                     host_format("Total influence above %s; thicker is stronger",
                                 lettering_number(map->threshold, 3)));
    for (Merit merit = 0; merit < MERITS && hidden > 0; merit++)
        note_leaders(&drawing, merit);
    if (links.significant > links.count)
        svg_note(&drawing.svg, "Only the %d strongest links are drawn.", links.count);
    if (arrows < links.count)
        svg_note(&drawing.svg, "Not drawn: %s between factors that lie too close together.",
                 lettering_count(links.count - arrows, "link"));
    if (hidden > 0)
        svg_note(&drawing.svg, "Pale and unnamed: %s. Point at one to see its name.",
                 lettering_count(hidden, "more factor"));
    return svg_finish(&drawing.svg);
}
