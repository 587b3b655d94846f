/*
 * An SVG document: a white card, so that it reads on any page, with a heading and shapes. It uses
 * no style sheet or script, which BI tools strip and which would leak into the page around it.
 */
#ifndef DMMS_PLOT_DRAW_SVG_H
#define DMMS_PLOT_DRAW_SVG_H

#include "plot/draw/lettering.h"
#include "plot/draw/palette.h"

#define SVG_WIDTH 800
#define SVG_MARGIN 24
/* Where the heading ends. */
#define SVG_TOP 80
#define SVG_TEXT_SIZE 13

typedef struct {
    double x, y;
} Spot;

typedef struct {
    double left, top, right, bottom;
} Frame;

typedef struct {
    const char *title;
    double width;
    double bottom; /* of what is drawn so far; legends and notes go below it */
    TextBuffer body;
} Svg;

/* A NULL colour paints nothing; a width or opacity of 0 means 1. */
typedef struct {
    const char *fill, *stroke;
    double width, opacity;
    bool dashed;
} Paint;

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Align;

/* {0} is ordinary text. Text wider than a `room` above 0 is shortened. */
typedef struct {
    Align align;
    const char *colour;
    double size, room;
    bool bold, upright;
} Font;

typedef enum { SHAPE_CIRCLE, SHAPE_SQUARE, SHAPE_DIAMOND, SHAPE_WEDGE } Shape;

Svg svg_begin(double width, const char *title, const char *subtitle);
const char *svg_finish(Svg *svg);
/* A whole document that says only `message`. */
const char *svg_empty(const char *title, const char *message);

/* What is drawn until svg_tip_end shows this tooltip. */
void svg_tip(Svg *svg, const char *format, ...) HOST_PRINTF(2);
void svg_tip_end(Svg *svg);

/* `at.y` is the middle of the letters. */
void svg_text(Svg *svg, Spot at, const char *text, Font font);
/* A line of small print below the picture. */
void svg_note(Svg *svg, const char *format, ...) HOST_PRINTF(2);
void svg_line(Svg *svg, Spot from, Spot to, Paint paint);
void svg_rect(Svg *svg, Frame frame, Paint paint);
void svg_shape(Svg *svg, Shape shape, Spot at, double radius, Paint paint);
void svg_path(Svg *svg, const char *data, Paint paint);
/* Adds a corner to path data. */
void svg_path_to(TextBuffer *data, Spot to);
/* A curve that bends towards `via` and has a head at `to`. */
void svg_arrow(Svg *svg, Spot from, Spot via, Spot to, Paint paint);

#define SVG_TEXTURES 8
/* Returns a fill of a palette colour under a texture, where texture 0 is plain. */
const char *svg_texture(Svg *svg, const char *colour, int texture, const char *thread);

/* The spot `distance` along the way from `from` to `to`. */
Spot spot_towards(Spot from, Spot to, double distance);
Frame frame_around(Spot centre, double half_width, double half_height);

#endif
