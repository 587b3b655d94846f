#include "fish/groups/convolution.h"

#include <math.h>

#include "fish/amounts.h"

#define HURRIED_POINTS 128

static FishPoint add_points(const FishPoint *a, const FishPoint *b)
{
    return (FishPoint){.priority = a->priority + b->priority,
                       .volume = a->volume + b->volume,
                       .boxes = a->boxes + b->boxes,
                       .served = a->served + b->served};
}

/* Points come by rising priority, and `front` has room. */
static inline void append(FishFront *front, FishPoint point)
{
    FishPoint *points = front->points;
    int count = front->count;
    if (count > 0 && points[count - 1].priority == point.priority &&
        !fish_above(point.volume, points[count - 1].volume))
        return;
    while (count > 0 && !fish_above(points[count - 1].volume, point.volume))
        count--;
    points[count] = point;
    front->count = count + 1;
}

static void merge_shifted(FishFront *into, const FishFront *kept, const FishFront *moved,
                          const FishPoint *shift)
{
    into->count = 0;
    RESERVE(into->points, into->capacity, kept->count + moved->count);
    int k = 0;
    for (int m = 0; m < moved->count; m++) {
        FishPoint point = add_points(&moved->points[m], shift);
        while (k < kept->count && kept->points[k].priority <= point.priority)
            append(into, kept->points[k++]);
        append(into, point);
    }
    while (k < kept->count)
        append(into, kept->points[k++]);
}

/* Plans lose every other point, but keep their ends; a ceiling is raised to cover what it loses. */
static void thin(FishFront *front, bool ceiling, FishSumming *summing)
{
    bool late = front->count > HURRIED_POINTS && host_now() > summing->deadline;
    summing->timed_out |= late;
    while (front->count > (late ? HURRIED_POINTS : FISH_MAX_FRONT_POINTS)) {
        int kept = 1;
        for (int i = 1; i < front->count; i += 2) {
            double volume = front->points[i].volume;
            front->points[kept] = front->points[i + 1 < front->count ? i + 1 : i];
            if (ceiling)
                front->points[kept].volume = volume;
            kept++;
        }
        front->count = kept;
        summing->thinned = true;
    }
}

static void swap(FishFront *a, FishFront *b)
{
    FishFront held = *a;
    *a = *b;
    *b = held;
}

FishFront fish_front_sum(const FishFront *const *fronts, int count, bool ceilings,
                         FishSumming *summing)
{
    FishFront sum = {NEW(FishPoint, 1), 1, 1}, next = {NEW(FishPoint, 1), 0, 1};
    FishFront spare = {NEW(FishPoint, 1), 0, 1};
    for (int f = 0; f < count; f++) {
        bool sum_is_longer = sum.count > fronts[f]->count;
        const FishFront *longer = sum_is_longer ? &sum : fronts[f];
        const FishFront *shorter = sum_is_longer ? fronts[f] : &sum;
        next.count = 0;
        for (int i = 0; i < shorter->count; i++) {
            host_poll();
            merge_shifted(&spare, &next, longer, &shorter->points[i]);
            swap(&spare, &next);
            thin(&next, ceilings, summing);
        }
        swap(&sum, &next);
    }
    host_free(next.points);
    host_free(spare.points);
    return sum;
}

bool fish_front_best_pair(const FishFront *a, const FishFront *b, int64_t priority, int pair[2])
{
    FishPoint best = {.volume = -INFINITY};
    for (int i = 0; i < a->count; i++) {
        int j = fish_front_find(b, priority - a->points[i].priority);
        if (j == b->count)
            continue;
        FishPoint both = add_points(&a->points[i], &b->points[j]);
        if (fish_above(both.volume, best.volume) ||
            (!fish_above(best.volume, both.volume) && both.priority > best.priority)) {
            best = both;
            pair[0] = i;
            pair[1] = j;
        }
    }
    return best.volume >= 0;
}

bool fish_front_keenest_pair(const FishFront *a, const FishFront *b, double volume, int pair[2])
{
    int64_t best = -1;
    for (int i = 0, j = b->count - 1; i < a->count; i++) {
        while (j >= 0 && fish_above(volume, a->points[i].volume + b->points[j].volume))
            j--;
        if (j >= 0 && a->points[i].priority + b->points[j].priority > best) {
            best = a->points[i].priority + b->points[j].priority;
            pair[0] = i;
            pair[1] = j;
        }
    }
    return best >= 0;
}

/* Halving costs twice the time of one sum, and saves keeping every partial sum. */
void fish_front_choose(const FishFront *const *fronts, int count, const int64_t *priorities,
                       int goals, FishSumming *summing, int *chosen)
{
    int64_t at_most_volume = 0, highest = 0;
    for (int f = 0; f < count; f++)
        at_most_volume += fronts[f]->points[0].priority;
    for (int i = 0; i < goals; i++)
        highest = fish_max(highest, priorities[i]);
    if (at_most_volume >= highest || count <= 1) {
        for (size_t i = 0; i < (size_t)count * goals; i++)
            chosen[i] = count == 1 ? fish_front_find(fronts[0], priorities[i]) : 0;
        return;
    }
    int half = count / 2, pair[2] = {0};
    int64_t *shares = NEW(int64_t, 2 * goals);
    FishFront left = fish_front_sum(fronts, half, false, summing);
    FishFront right = fish_front_sum(fronts + half, count - half, false, summing);
    for (int i = 0; i < goals; i++) {
        host_poll();
        fish_front_best_pair(&left, &right, priorities[i], pair);
        shares[i] = left.points[pair[0]].priority;
        shares[goals + i] = right.points[pair[1]].priority;
    }
    host_free(left.points);
    host_free(right.points);
    fish_front_choose(fronts, half, shares, goals, summing, chosen);
    fish_front_choose(fronts + half, count - half, shares + goals, goals, summing,
                      chosen + (size_t)half * goals);
    host_free(shares);
}

FishPoint fish_front_join(const FishFront *const *fronts, int count, const int *chosen)
{
    FishPoint sum = {0};
    FishPick *picks = NULL;
    int pick_count = 0, capacity = 0;
    for (int f = 0; f < count; f++) {
        const FishPoint *point = &fronts[f]->points[chosen[f]];
        host_poll();
        RESERVE(picks, capacity, pick_count + point->pick_count);
        for (int i = 0; i < point->pick_count; i++)
            picks[pick_count++] = point->picks[i];
        sum = add_points(&sum, point);
    }
    sum.picks = picks;
    sum.pick_count = pick_count;
    return sum;
}
