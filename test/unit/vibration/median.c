/* Quantiles against sorting. */
#include "vibration/median.h"

#include "common/sort.h"
#include "vibration/signals.h"

TEST(vibration_quantile_agrees_with_sorting)
{
    for (int count = 1; count < 200; count++) {
        double *values = noise(count, count), share = (count % 5) / 4.0;
        for (int i = 0; i < count && count % 2 == 0; i++)
            values[i] = round(3 * values[i]);
        double got = vibration_quantile_of_copy(values, count, share), place = share * (count - 1);
        sort_doubles(values, count);
        double below = values[(int)floor(place)], above = values[(int)ceil(place)];
        CHECK_NEAR(got, below + (place - floor(place)) * (above - below), 1e-15);
    }
}
