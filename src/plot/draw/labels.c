#include "plot/draw/labels.h"

#include <math.h>

#include "common/compare.h"

#define CELL 2.0
#define HALF_HEIGHT 8
#define RING_GAP 14

enum { FREE, LINE, BLOCKED };

typedef struct {
    Frame frame;
    Spot anchor; /* where a leader line meets the frame */
    double cost;
} Place;

Labels labels_begin(Svg *svg, Frame frame, double reach)
{
    int columns = (int)((frame.right - frame.left) / CELL) + 1;
    int rows = (int)((frame.bottom - frame.top) / CELL) + 1;
    return (Labels){svg, frame, columns, rows, NEW(uint8_t, (size_t)columns * rows), reach};
}

static int column_of(const Labels *labels, double x)
{
    return (int)fmin(fmax((x - labels->frame.left) / CELL, 0), labels->columns - 1);
}

static uint8_t *row_of(const Labels *labels, double y)
{
    int row = (int)fmin(fmax((y - labels->frame.top) / CELL, 0), labels->rows - 1);
    return labels->cells + (size_t)row * labels->columns;
}

void labels_block(Labels *labels, Frame frame)
{
    int first = column_of(labels, frame.left), last = column_of(labels, frame.right);
    const uint8_t *end = row_of(labels, frame.bottom);
    for (uint8_t *row = row_of(labels, frame.top); row <= end; row += labels->columns)
        for (int column = first; column <= last; column++)
            row[column] = BLOCKED;
    host_poll();
}

/* Raises the cells on a line to at least `state`. Returns how many were blocked before. */
static int trace(const Labels *labels, Spot from, Spot to, uint8_t state)
{
    int blocked = 0, steps = (int)(hypot(to.x - from.x, to.y - from.y) / CELL);
    for (int step = 0; step <= steps; step++) {
        Spot at = spot_towards(from, to, step * CELL);
        uint8_t *cell = &row_of(labels, at.y)[column_of(labels, at.x)];
        blocked += *cell == BLOCKED;
        *cell = (uint8_t)max_int(*cell, state);
    }
    return blocked;
}

void labels_avoid(Labels *labels, Spot from, Spot to)
{
    trace(labels, from, to, LINE);
    host_poll();
}

static double cost_of_covering(const Labels *labels, Frame frame)
{
    const Frame *bounds = &labels->frame;
    if (frame.left < bounds->left + 1 || frame.right > bounds->right - 1 ||
        frame.top < bounds->top + 1 || frame.bottom > bounds->bottom - 1)
        return INFINITY;
    int first = column_of(labels, frame.left), last = column_of(labels, frame.right), lines = 0;
    const uint8_t *end = row_of(labels, frame.bottom);
    for (const uint8_t *row = row_of(labels, frame.top); row <= end; row += labels->columns)
        for (int column = first; column <= last; column++) {
            if (row[column] == BLOCKED)
                return INFINITY;
            lines += row[column] == LINE;
        }
    return lines;
}

static Place best_place(const Labels *labels, Spot point, double radius, double half_width)
{
    /* In order of preference. */
    static const Spot SIDES[] = {{1, 0}, {1, -1}, {0, -1},  {-1, 0},
                                 {0, 1}, {1, 1},  {-1, -1}, {-1, 1}};
    Place best = {.cost = INFINITY};
    for (int ring = 0; ring * RING_GAP <= labels->reach; ring++)
        for (int i = 0; i < LENGTH_OF(SIDES); i++) {
            Spot side = SIDES[i];
            double gap = radius + CELL + 0.5 + ring * RING_GAP;
            Spot anchor = {point.x + side.x * gap, point.y + side.y * gap};
            Spot centre = {anchor.x + side.x * half_width, anchor.y + side.y * HALF_HEIGHT};
            Frame frame = frame_around(centre, half_width, HALF_HEIGHT);
            double cost = cost_of_covering(labels, frame) + 24 * ring + i;
            if (cost >= best.cost)
                continue;
            Spot clear = spot_towards(point, anchor, M_SQRT2 * (radius + CELL));
            if (ring == 0 || trace(labels, clear, anchor, FREE) == 0)
                best = (Place){frame, ring == 0 ? point : anchor, cost};
        }
    return best;
}

bool labels_place(Labels *labels, Spot point, double radius, const char *text)
{
    host_poll();
    Place place = best_place(labels, point, radius, lettering_width(text, SVG_TEXT_SIZE) / 2 + 2);
    if (isinf(place.cost))
        return false;
    Frame frame = place.frame;
    if (place.anchor.x != point.x || place.anchor.y != point.y) {
        Spot start = spot_towards(point, place.anchor, radius);
        svg_line(labels->svg, start, place.anchor, (Paint){.stroke = INK, .width = 0.7});
        trace(labels, start, place.anchor, BLOCKED);
    }
    labels_block(labels, frame);
    svg_rect(labels->svg, frame, (Paint){.fill = PAPER, .opacity = 0.8});
    /* The width is a guess, so the text clings to the side that faces its point. */
    Align align = frame.left > point.x    ? ALIGN_LEFT
                  : frame.right < point.x ? ALIGN_RIGHT
                                          : ALIGN_CENTRE;
    double x = align == ALIGN_LEFT    ? frame.left + 2
               : align == ALIGN_RIGHT ? frame.right - 2
                                      : point.x;
    svg_text(labels->svg, (Spot){x, frame.top + HALF_HEIGHT}, text, (Font){.align = align});
    return true;
}
