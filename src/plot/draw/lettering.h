/* Text for pictures: making it safe, guessing its width, shortening it, and writing numbers. */
#ifndef DMMS_PLOT_DRAW_LETTERING_H
#define DMMS_PLOT_DRAW_LETTERING_H

#include "text/buffer.h"

/* No label or tooltip holds more, so a huge name cannot make a huge file. */
#define LETTERING_MAX_CHARACTERS 400

/* Adds `text` as XML character data in ASCII, which reads the same in every encoding. */
void lettering_escape(TextBuffer *out, const char *text);
/* In pixels, for Helvetica and its look-alikes; errs on the wide side. */
double lettering_width(const char *text, double size);
/* `text` itself if it fits, else with an ellipsis in its middle: names often differ at the end. */
const char *lettering_fit(const char *text, double size, double room);

/* With `decimals` places and commas between thousands. */
const char *lettering_fixed(double value, int decimals);
/* Rounded to `digits` significant digits, but never before the decimal point. */
const char *lettering_number(double value, int digits);
/* "2.5 mm", to three digits; `unit` may be NULL. */
const char *lettering_amount(double value, const char *unit);
/* "Amplitude (mm)"; `unit` may be NULL. */
const char *lettering_quantity(const char *name, const char *unit);
/* "1 plan", "1,200 plans". */
const char *lettering_count(int count, const char *noun);

#endif
