#include "vibration/level/growth.h"

#include <math.h>

#include "common/compare.h"
#include "host/host.h"
#include "vibration/median.h"

/* Neighbouring readings are no independent evidence, so a long series is cut into blocks. */
#define MOST_BLOCKS 16

Growth vibration_growth(const double *times, const double *levels, int count)
{
    double block_times[MOST_BLOCKS], block_levels[MOST_BLOCKS],
        slopes[MOST_BLOCKS * MOST_BLOCKS / 2];
    int blocks = min_int(count, MOST_BLOCKS), pairs = 0, rises = 0;
    for (int block = 0; block < blocks; block++) {
        int first = (int)((int64_t)count * block / blocks),
            end = (int)((int64_t)count * (block + 1) / blocks);
        block_times[block] = vibration_quantile_of_copy(times + first, end - first, 0.5);
        block_levels[block] = vibration_quantile_of_copy(levels + first, end - first, 0.5);
        for (int earlier = 0; earlier < block; earlier++)
            if (block_times[earlier] < block_times[block]) {
                double rise = block_levels[block] - block_levels[earlier];
                slopes[pairs++] = rise / (block_times[block] - block_times[earlier]);
                rises += COMPARE(rise, 0);
            }
    }
    if (pairs == 0)
        return (Growth){NAN, 0};
    return (Growth){vibration_median(slopes, pairs),
                    rises / sqrt(blocks * (blocks - 1.0) * (2 * blocks + 5) / 18)};
}
