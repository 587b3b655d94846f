/* Random input for a picture, of every size and magnitude. */
#ifndef DMMS_TEST_PLOT_SKETCH_H
#define DMMS_TEST_PLOT_SKETCH_H

#include "common/random.h"
#include "plot/pictures.h"

typedef struct {
    Random random;
    int count;
    double offset, spread; /* of the values */
    const char *svg;
} Sketch;

double some_value(Sketch *sketch);
double *some_values(Sketch *sketch);
const char *some_name(Sketch *sketch);

/* `draw` takes a Sketch and sets its svg. It must stay on the page, and survive faults. */
void check_sketches(void (*draw)(void *));

#endif
