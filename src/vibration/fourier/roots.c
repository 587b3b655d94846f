#include "vibration/fourier/roots.h"

#include <math.h>

#include "host/host.h"
#include "vibration/angle.h"

static Complex *table_of(int count, int stride, int order)
{
    Complex *table = host_alloc_unzeroed(count, sizeof *table);
    for (int i = 0; i < count; i++) {
        double angle = -FULL_TURN * ((double)i * stride / order);
        table[i] = (Complex){cos(angle), sin(angle)};
    }
    return table;
}

Roots vibration_roots(int order)
{
    int bits = (ilogb(order) + 1) / 2;
    return (Roots){bits, table_of(1 << bits, 1, order),
                   table_of((order >> bits) + 1, 1 << bits, order)};
}
