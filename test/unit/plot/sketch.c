#include "plot/sketch.h"

double some_value(Sketch *sketch)
{
    return sketch->offset + sketch->spread * random_unit(&sketch->random);
}

double *some_values(Sketch *sketch)
{
    double *values = NEW(double, sketch->count);
    for (int i = 0; i < sketch->count; i++)
        values[i] = some_value(sketch);
    return values;
}

const char *some_name(Sketch *sketch)
{
    int length = 1 + random_below(&sketch->random, random_below(&sketch->random, 9) ? 12 : 900);
    char *name = NEW(char, length + 1);
    for (int i = 0; i < length; i++)
        name[i] = (char)random_between(&sketch->random, 1, 255);
    return name;
}

void check_sketches(void (*draw)(void *))
{
    static const int counts[] = {0, 1, 2, 9, 120};
    static const double ranges[][2] = {{0, 0},          {0, 1},      {-5, 0},     {1e15, 1},
                                       {1e9, 0.1},      {0, 1e-320}, {0, 1e-299}, {1e-300, 1e-310},
                                       {-1e300, 2e300}, {1e300, 0}};
    int seed = 0;
    for (int i = 0; i < LENGTH_OF(counts); i++)
        for (int j = 0; j < LENGTH_OF(ranges); j++) {
            HostScope *scope = host_scope_begin();
            Sketch sketch = {random_from_seed(seed++), counts[i], ranges[j][0], ranges[j][1]};
            draw(&sketch);
            check_picture(sketch.svg);
            host_scope_end(scope);
        }
    Sketch sketch = {random_from_seed(1), 6, 1, 10};
    CHECK_SURVIVES_FAULTS(draw, &sketch);
}
