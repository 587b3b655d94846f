#include "fish/reduce/points.h"

#include <math.h>
#include <string.h>

#include "fish/amounts.h"

int fish_front_find(const FishFront *front, int64_t priority)
{
    int low = 0, high = front->count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (front->points[middle].priority < priority)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

double fish_front_volume(const FishFront *front, int64_t priority)
{
    int at = fish_front_find(front, priority);
    return at < front->count ? front->points[at].volume : -INFINITY;
}

int64_t fish_front_reach(const FishFront *front)
{
    return front->count > 0 ? front->points[front->count - 1].priority : -1;
}

bool fish_front_lacks(const FishFront *front, int64_t priority, double volume)
{
    return fish_above(volume, fish_front_volume(front, priority));
}

static void remove_points(FishFront *front, int first, int end)
{
    if (first == end)
        return;
    for (int i = first; i < end; i++)
        host_free(front->points[i].picks);
    memmove(front->points + first, front->points + end, (front->count - end) * sizeof(FishPoint));
    front->count -= end - first;
}

bool fish_front_add(FishFront *front, FishPoint point)
{
    if (!fish_front_lacks(front, point.priority, point.volume)) {
        host_free(point.picks);
        return false;
    }
    int end = fish_front_find(front, point.priority + 1), at = end;
    while (at > 0 && !fish_above(front->points[at - 1].volume, point.volume))
        at--;
    remove_points(front, at, end);
    RESERVE(front->points, front->capacity, front->count + 1);
    memmove(front->points + at + 1, front->points + at, (front->count - at) * sizeof point);
    front->points[at] = point;
    front->count++;
    return true;
}

void fish_front_halve(FishFront *front, const FishPoint *keep)
{
    int kept = 0;
    for (int i = 0; i < front->count; i++) {
        if (i % 2 == 0 || i == front->count - 1 || &front->points[i] == keep)
            front->points[kept++] = front->points[i];
        else
            host_free(front->points[i].picks);
    }
    front->count = kept;
}

void fish_ceiling_cut(FishFront *ceiling, int64_t priority, double volume)
{
    int first = fish_front_find(ceiling, priority), end = first;
    while (end < ceiling->count && fish_above(ceiling->points[end].volume, volume))
        end++;
    if (end == first)
        return;
    FishPoint below = {.priority = priority - 1, .volume = ceiling->points[first].volume};
    FishPoint lowered = {.priority = ceiling->points[end - 1].priority, .volume = volume};
    remove_points(ceiling, first, end);
    if (below.priority >= 0)
        fish_front_add(ceiling, below);
    if (lowered.volume >= 0)
        fish_front_add(ceiling, lowered);
}

void fish_ceiling_cover(FishFront *ceiling, const FishFront *plans)
{
    for (int i = 0; i < plans->count; i++) {
        host_poll();
        fish_front_add(ceiling, (FishPoint){plans->points[i].priority, plans->points[i].volume});
    }
}

void fish_ceiling_close(FishFront *ceiling, const FishFront *plans)
{
    ceiling->count = 0;
    fish_ceiling_cover(ceiling, plans);
}
