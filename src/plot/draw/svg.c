#include "plot/draw/svg.h"

#include <math.h>

#include "common/compare.h"

#define TITLE_SIZE 20
#define BOLD_WIDENING 1.08

Spot spot_towards(Spot from, Spot to, double distance)
{
    double length = hypot(to.x - from.x, to.y - from.y);
    double share = length > 0 ? distance / length : 0;
    return (Spot){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

Frame frame_around(Spot centre, double half_width, double half_height)
{
    return (Frame){centre.x - half_width, centre.y - half_height, centre.x + half_width,
                   centre.y + half_height};
}

Svg svg_begin(double width, const char *title, const char *subtitle)
{
    Svg svg = {.title = title, .width = width, .bottom = SVG_TOP};
    double room = width - 2 * SVG_MARGIN;
    double size = TITLE_SIZE;
    while (size > 15 && lettering_width(title, size * BOLD_WIDENING) > room)
        size--;
    svg_text(&svg, (Spot){SVG_MARGIN, 30}, title, (Font){.size = size, .bold = true, .room = room});
    if (subtitle != NULL)
        svg_text(&svg, (Spot){SVG_MARGIN, 55}, subtitle,
                 (Font){.size = 14, .colour = MUTED, .room = room});
    return svg;
}

const char *svg_finish(Svg *svg)
{
    double width = ceil(svg->width), height = ceil(svg->bottom + 14);
    TextBuffer out = {0};
    buffer_add(&out,
               "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
               "viewBox=\"0 0 %.0f %.0f\" role=\"img\" font-size=\"%d\" stroke-linejoin=\"round\" "
               "font-family=\"Helvetica, Arial, Liberation Sans, sans-serif\">\n<title>",
               width, height, width, height, SVG_TEXT_SIZE);
    lettering_escape(&out, svg->title);
    buffer_add(&out,
               "</title>\n<rect x=\"0.5\" y=\"0.5\" width=\"%.0f\" height=\"%.0f\" rx=\"8\" "
               "fill=\"" PAPER "\" stroke=\"" GRID "\"/>\n",
               width - 1, height - 1);
    buffer_add_bytes(&out, svg->body.text, svg->body.length);
    /* No newline at the end: COPY would write it as \n, outside the document. */
    buffer_add(&out, "</svg>");
    return out.text;
}

const char *svg_empty(const char *title, const char *message)
{
    Svg svg = svg_begin(SVG_WIDTH, title, NULL);
    svg.bottom = 230;
    svg_rect(&svg, (Frame){SVG_MARGIN, 60, SVG_WIDTH - SVG_MARGIN, 220}, (Paint){.fill = WASH});
    svg_text(&svg, (Spot){SVG_WIDTH / 2.0, 140}, message,
             (Font){.align = ALIGN_CENTRE, .size = 16, .colour = MUTED});
    return svg_finish(&svg);
}

void svg_tip(Svg *svg, const char *format, ...)
{
    HOST_FORMAT_REST(text, format);
    buffer_add(&svg->body, "<g><title>");
    lettering_escape(&svg->body, text);
    buffer_add(&svg->body, "</title>\n");
    host_free(text);
}

void svg_tip_end(Svg *svg)
{
    buffer_add(&svg->body, "</g>\n");
}

void svg_text(Svg *svg, Spot at, const char *text, Font font)
{
    TextBuffer *out = &svg->body;
    double size = font.size > 0 ? font.size : SVG_TEXT_SIZE;
    if (font.room > 0)
        text = lettering_fit(text, font.bold ? size * BOLD_WIDENING : size, font.room);
    /* Not dominant-baseline, which several renderers ignore. */
    buffer_add(out, "<text x=\"%.1f\" y=\"%.1f\" fill=\"%s\"", at.x, at.y + 0.35 * size,
               font.colour != NULL ? font.colour : INK);
    if (font.align != ALIGN_LEFT)
        buffer_add(out, " text-anchor=\"%s\"", font.align == ALIGN_CENTRE ? "middle" : "end");
    if (size != SVG_TEXT_SIZE)
        buffer_add(out, " font-size=\"%g\"", size);
    if (font.bold)
        buffer_add(out, " font-weight=\"bold\"");
    if (font.upright)
        buffer_add(out, " transform=\"rotate(-90 %.1f %.1f)\"", at.x, at.y);
    buffer_add(out, ">");
    lettering_escape(out, text);
    buffer_add(out, "</text>\n");
    host_poll();
}

void svg_note(Svg *svg, const char *format, ...)
{
    HOST_FORMAT_REST(text, format);
    svg_text(svg, (Spot){SVG_MARGIN, svg->bottom + 10}, text,
             (Font){.size = 12, .colour = MUTED, .room = svg->width - 2 * SVG_MARGIN});
    svg->bottom += 18;
}

static void end_element(Svg *svg, Paint paint)
{
    TextBuffer *out = &svg->body;
    buffer_add(out, " fill=\"%s\"", paint.fill != NULL ? paint.fill : "none");
    if (paint.stroke != NULL)
        buffer_add(out, " stroke=\"%s\"", paint.stroke);
    if (paint.width > 0)
        buffer_add(out, " stroke-width=\"%.2g\"", paint.width);
    if (paint.opacity > 0)
        buffer_add(out, " opacity=\"%.2g\"", paint.opacity);
    if (paint.dashed)
        buffer_add(out, " stroke-dasharray=\"4 3\"");
    buffer_add(out, "/>\n");
    host_poll();
}

void svg_path(Svg *svg, const char *data, Paint paint)
{
    buffer_add(&svg->body, "<path d=\"%s\"", data);
    end_element(svg, paint);
}

void svg_path_to(TextBuffer *data, Spot to)
{
    buffer_add(data, "%c%.1f %.1f", data->length == 0 ? 'M' : 'L', to.x, to.y);
    host_poll();
}

void svg_line(Svg *svg, Spot from, Spot to, Paint paint)
{
    buffer_add(&svg->body, "<path d=\"M%.1f %.1fL%.1f %.1f\"", from.x, from.y, to.x, to.y);
    end_element(svg, paint);
}

void svg_rect(Svg *svg, Frame frame, Paint paint)
{
    buffer_add(&svg->body, "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"", frame.left,
               frame.top, max_double(frame.right - frame.left, 0.1), frame.bottom - frame.top);
    end_element(svg, paint);
}

void svg_shape(Svg *svg, Shape shape, Spot at, double radius, Paint paint)
{
    /* The factors give the shapes about the same weight. */
    double r = shape == SHAPE_DIAMOND ? 1.25 * radius : radius;
    switch (shape) {
    case SHAPE_SQUARE:
        svg_rect(svg, frame_around(at, 0.9 * r, 0.9 * r), paint);
        return;
    case SHAPE_CIRCLE:
        buffer_add(&svg->body, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"", at.x, at.y, r);
        break;
    case SHAPE_DIAMOND:
        buffer_add(&svg->body, "<path d=\"M%.1f %.1fl%.1f %.1f %.1f %.1f %.1f %.1fz\"", at.x,
                   at.y - r, r, r, -r, r, -r, -r);
        break;
    case SHAPE_WEDGE:
        buffer_add(&svg->body, "<path d=\"M%.1f %.1fh%.1fl%.1f %.1fz\"", at.x - r, at.y - 0.8 * r,
                   2 * r, -r, 1.6 * r);
        break;
    }
    end_element(svg, paint);
}

void svg_arrow(Svg *svg, Spot from, Spot via, Spot to, Paint paint)
{
    double head = 6 + 1.6 * paint.width;
    Spot neck = spot_towards(to, via, head);
    Spot wing = {0.42 * (to.y - neck.y), 0.42 * (neck.x - to.x)};
    buffer_add(&svg->body, "<path d=\"M%.1f %.1fQ%.1f %.1f %.1f %.1f\"", from.x, from.y, via.x,
               via.y, neck.x, neck.y);
    end_element(svg, paint);
    buffer_add(&svg->body, "<path d=\"M%.1f %.1fL%.1f %.1f %.1f %.1fz\"", to.x, to.y,
               neck.x + wing.x, neck.y + wing.y, neck.x - wing.x, neck.y - wing.y);
    end_element(svg, (Paint){.fill = paint.stroke, .opacity = paint.opacity});
}

const char *svg_texture(Svg *svg, const char *colour, int texture, const char *thread)
{
    static const char *const THREADS[SVG_TEXTURES] = {
        NULL,     "M-1 1l2-2M0 6l6-6M5 7l2-2", "M2 3h2", "M-1 5l2 2M0 0l6 6M5-1l2 2",
        "M0 3h6", "M0 0l6 6M0 6l6-6",          "M3 0v6", "M0 3h6M3 0v6",
    };
    if (texture == 0)
        return colour;
    /* The id says all about the pattern, so pictures on one page can share it. */
    const char *id = host_format("dmms-%s-%d-%s", colour + 1, texture, thread + 1);
    buffer_add(&svg->body,
               "<defs><pattern id=\"%s\" width=\"6\" height=\"6\" patternUnits=\"userSpaceOnUse\">",
               id);
    svg_rect(svg, (Frame){0, 0, 6, 6}, (Paint){.fill = colour});
    svg_path(svg, THREADS[texture],
             (Paint){.stroke = thread, .width = texture == 2 ? 2 : 1, .opacity = 0.7});
    buffer_add(&svg->body, "</pattern></defs>\n");
    return host_format("url(#%s)", id);
}
