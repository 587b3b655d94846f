#include "plot/orbit.h"

#include "plot/draw/chart.h"
#include "plot/draw/legend.h"

#define SIDE (AREA_CELLS * AREA_CELL)
/* A path with more corners becomes a shaded area, under the start of the path. */
#define MOST_CORNERS 3000
#define CORNERS_OVER_AREA 400
#define LEAST_STEP 1.0
#define AREA_CELL 2
#define AREA_CELLS 220

static const Paint PATH = {.stroke = BLUE, .opacity = 0.85};
static const Paint AREA = {.fill = PALE_SKY};
static const Paint RADIUS = {.stroke = VERMILION, .width = 1.5, .dashed = true};
static const Paint FARTHEST = {VERMILION, PAPER};
static const Paint CENTRE = {INK, PAPER};

static Spot spot_of(const Chart *chart, const PlotOrbit *orbit, int index)
{
    host_poll_at(index);
    return chart_spot(chart, orbit->x[index], orbit->y[index]);
}

/* Leaves out steps too small to see. Returns false if the path has more than `most` corners. */
static bool trace_path(const Chart *chart, const PlotOrbit *orbit, int most, TextBuffer *path)
{
    Spot last = {0};
    for (int i = 0, corners = 0; i < orbit->count; i++) {
        Spot at = spot_of(chart, orbit, i);
        if (fabs(at.x - last.x) + fabs(at.y - last.y) < LEAST_STEP)
            continue;
        if (corners++ == most)
            return false;
        svg_path_to(path, at);
        last = at;
    }
    return true;
}

static int cell_of(double pixels)
{
    return (int)min_double(max_double(pixels / AREA_CELL, 0), AREA_CELLS - 1);
}

/* Shades every cell that holds a sample, a run of cells at a time. */
static void draw_area(Svg *svg, const Chart *chart, const PlotOrbit *orbit)
{
    bool *visited = NEW(bool, (size_t)AREA_CELLS *AREA_CELLS);
    for (int i = 0; i < orbit->count; i++) {
        Spot at = spot_of(chart, orbit, i);
        visited[cell_of(at.y - chart->frame.top) * AREA_CELLS + cell_of(at.x - chart->frame.left)] =
            true;
    }
    TextBuffer runs = {0};
    for (int row = 0; row < AREA_CELLS; row++) {
        const bool *cells = visited + row * AREA_CELLS;
        for (int from = 0, pen = -1; from < AREA_CELLS; from++) {
            if (!cells[from])
                continue;
            int to = from + 1;
            while (to < AREA_CELLS && cells[to])
                to++;
            if (pen < 0)
                buffer_add(&runs, "M%.0f %.0f", chart->frame.left + from * AREA_CELL,
                           chart->frame.top + (row + 0.5) * AREA_CELL);
            else
                buffer_add(&runs, "m%d 0", (from - pen) * AREA_CELL);
            buffer_add(&runs, "h%d", (to - from) * AREA_CELL);
            pen = from = to;
        }
        host_poll();
    }
    /* A little over a cell, or rows show seams when the picture is scaled. */
    svg_path(svg, buffer_text(&runs), (Paint){.stroke = AREA.fill, .width = AREA_CELL + 0.8});
}

static int farthest_of(const Chart *chart, const PlotOrbit *orbit, Spot centre)
{
    int farthest = 0;
    double most = 0;
    for (int i = 0; i < orbit->count; i++) {
        Spot at = spot_of(chart, orbit, i);
        double squared =
            (at.x - centre.x) * (at.x - centre.x) + (at.y - centre.y) * (at.y - centre.y);
        if (squared > most) {
            most = squared;
            farthest = i;
        }
    }
    return farthest;
}

static Chart draw_axes(Svg *svg, const PlotOrbit *orbit)
{
    /* One reach for both axes, which must not vanish beside either coordinate of the centre. */
    double outer = max_double(fabs(orbit->centre_x), fabs(orbit->centre_y));
    double reach = extent_padded((Extent){outer, outer + orbit->radius}, 0.12).high - outer;
    Axis x = {lettering_quantity("x", orbit->unit),
              {orbit->centre_x - reach, orbit->centre_x + reach}};
    Axis y = {lettering_quantity("y", orbit->unit),
              {orbit->centre_y - reach, orbit->centre_y + reach}};
    return chart_draw(svg, x, y, SIDE, true);
}

static void draw_point(Svg *svg, const PlotOrbit *orbit, Spot at, Spot value, bool is_centre)
{
    svg_tip(svg, "%s: x %s, y %s", is_centre ? "Centre" : "Farthest sample",
            lettering_amount(value.x, orbit->unit), lettering_amount(value.y, orbit->unit));
    svg_shape(svg, is_centre ? SHAPE_DIAMOND : SHAPE_CIRCLE, at, 5, is_centre ? CENTRE : FARTHEST);
    svg_tip_end(svg);
}

const char *plot_orbit(const PlotOrbit *orbit)
{
    const char *title = orbit->title != NULL ? orbit->title : "Shaft orbit";
    if (orbit->count == 0)
        return svg_empty(title, "No samples");
    const char *radius = lettering_amount(orbit->radius, orbit->unit);
    Svg svg = svg_begin(600, title,
                        host_format("%s. Largest radius %s, mean radius %s",
                                    lettering_count(orbit->count, "sample"), radius,
                                    lettering_amount(orbit->mean_radius, orbit->unit)));
    Chart chart = draw_axes(&svg, orbit);

    TextBuffer path = {0};
    bool whole = trace_path(&chart, orbit, MOST_CORNERS, &path);
    if (!whole) {
        draw_area(&svg, &chart, orbit);
        path.length = 0;
        trace_path(&chart, orbit, CORNERS_OVER_AREA, &path);
    }
    svg_path(&svg, buffer_text(&path), PATH);

    Spot centre = chart_spot(&chart, orbit->centre_x, orbit->centre_y);
    int farthest = farthest_of(&chart, orbit, centre);
    Spot tip = spot_of(&chart, orbit, farthest);
    svg_tip(&svg, "Largest radius %s", radius);
    svg_shape(&svg, SHAPE_CIRCLE, centre, hypot(tip.x - centre.x, tip.y - centre.y), RADIUS);
    svg_line(&svg, centre, tip, (Paint){.stroke = VERMILION, .width = 1.5});
    svg_tip_end(&svg);
    draw_point(&svg, orbit, tip, (Spot){orbit->x[farthest], orbit->y[farthest]}, false);
    draw_point(&svg, orbit, centre, (Spot){orbit->centre_x, orbit->centre_y}, true);

    Legend legend = legend_begin(&svg, NULL);
    if (!whole)
        legend_swatch(&legend, AREA, "All samples");
    legend_line(&legend, PATH, whole ? "Orbit" : "Start of the orbit");
    legend_shape(&legend, SHAPE_DIAMOND, CENTRE, "Centre");
    legend_line(&legend, RADIUS, "Largest radius");
    return svg_finish(&svg);
}
