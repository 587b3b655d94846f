#include "vibration/sensor/pairs.h"

#include "common/compare.h"
#include "host/host.h"

static void make_room(Pairs *pairs, int needed)
{
    host_check_limit(needed, VIBRATION_MAX_PAIRS, "rows in one waveform or orbit");
    int capacity = min_int(needed + needed / 2 + 8, VIBRATION_MAX_PAIRS);
    pairs->x = host_resize(pairs->x, capacity, sizeof *pairs->x);
    pairs->y = host_resize(pairs->y, capacity, sizeof *pairs->y);
    pairs->capacity = capacity;
}

void vibration_pairs_append(Pairs *pairs, const double *x, const double *y, int count)
{
    if (pairs->count + count > pairs->capacity)
        make_room(pairs, pairs->count + count);
    for (int i = 0; i < count; i++) {
        host_poll_at(i);
        pairs->x[pairs->count + i] = x[i];
        pairs->y[pairs->count + i] = y[i];
    }
    pairs->count += count;
}
