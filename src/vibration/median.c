#include "vibration/median.h"

#include "common/compare.h"
#include "common/random.h"
#include "host/host.h"

/* Moves the values below `pivot`, or up to it, to the front. No branch depends on a value. */
static inline int partition(double *values, int count, double pivot, bool inclusive)
{
    size_t front = 0;
#pragma GCC unroll 4
    for (int i = 0; i < count; i++) {
        double value = values[i];
        values[i] = values[front];
        values[front] = value;
        front += inclusive ? value <= pivot : value < pivot;
    }
    return (int)front;
}

/* Hoare's selection. Pivots are drawn at random, so that no order of the values is slow. */
static double select_rank(double *values, int count, int rank)
{
    Random random = {0};
    while (count > 1) {
        if (count > STEPS_BETWEEN_POLLS)
            host_poll();
        double pivot = values[random_below(&random, count)];
        int front = partition(values, count, pivot, false);
        if (rank < front) {
            count = front;
            continue;
        }
        if (front == 0) {
            front = partition(values, count, pivot, true);
            if (rank < front)
                return pivot;
        }
        values += front;
        count -= front;
        rank -= front;
    }
    return values[0];
}

double vibration_quantile(double *values, int count, double share)
{
    double place = share * (count - 1);
    int rank = (int)place;
    double below = select_rank(values, count, rank);
    if (place == rank)
        return below;
    double above = values[rank + 1];
    for (int i = rank + 2; i < count; i++)
        above = min_double(above, values[i]);
    return below + (place - rank) * (above - below);
}

double vibration_quantile_of_copy(const double *values, int count, double share)
{
    double *copy = COPY(values, count), value = vibration_quantile(copy, count, share);
    host_free(copy);
    return value;
}
