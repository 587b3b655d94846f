#include "plot/draw/legend.h"

#define LINE_HEIGHT 23
#define HEADING_ROOM 72
#define TEXT_ROOM 330

static void new_line(Legend *legend)
{
    legend->x = SVG_MARGIN;
    legend->y = legend->svg->bottom + LINE_HEIGHT / 2.0;
    legend->svg->bottom += LINE_HEIGHT;
}

Legend legend_begin(Svg *svg, const char *heading)
{
    Legend legend = {.svg = svg};
    new_line(&legend);
    if (heading != NULL) {
        svg_text(svg, (Spot){legend.x, legend.y}, heading, (Font){.colour = MUTED});
        legend.x += HEADING_ROOM;
    }
    return legend;
}

/* Writes the text, and returns the centre of the symbol before it. */
static Spot add_entry(Legend *legend, double symbol_width, const char *text)
{
    text = lettering_fit(text, SVG_TEXT_SIZE, TEXT_ROOM);
    double width = symbol_width + 6 + lettering_width(text, SVG_TEXT_SIZE);
    if (legend->x + width > legend->svg->width - SVG_MARGIN)
        new_line(legend);
    Spot symbol = {legend->x + symbol_width / 2, legend->y};
    svg_text(legend->svg, (Spot){legend->x + symbol_width + 6, legend->y}, text, (Font){0});
    legend->x += width + 18;
    return symbol;
}

void legend_shape(Legend *legend, Shape shape, Paint paint, const char *text)
{
    svg_shape(legend->svg, shape, add_entry(legend, 14, text), 6, paint);
}

void legend_swatch(Legend *legend, Paint paint, const char *text)
{
    svg_rect(legend->svg, frame_around(add_entry(legend, 18, text), 9, 7), paint);
}

void legend_line(Legend *legend, Paint paint, const char *text)
{
    Spot at = add_entry(legend, 24, text);
    svg_line(legend->svg, (Spot){at.x - 12, at.y}, (Spot){at.x + 12, at.y}, paint);
}

void legend_arrow(Legend *legend, Paint paint, const char *text)
{
    Spot at = add_entry(legend, 28, text);
    svg_arrow(legend->svg, (Spot){at.x - 14, at.y}, at, (Spot){at.x + 14, at.y}, paint);
}
