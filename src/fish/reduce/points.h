/* Fronts: sets of points of which none beats another on both volume and priority. */
#ifndef DMMS_FISH_REDUCE_POINTS_H
#define DMMS_FISH_REDUCE_POINTS_H

#include "fish/reduce/network.h"

typedef struct {
    int64_t priority;
    double volume;
    int64_t boxes;
    int served;
    int pick_count;
    FishPick *picks; /* NULL in a sum or a ceiling */
} FishPoint;

/*
 * By rising priority, so by falling volume. A front holds either plans, or a ceiling: points of
 * which one is at least as good as any plan.
 */
typedef struct {
    FishPoint *points;
    int count, capacity;
    FishKept keeps; /* every plan keeps at least so much of the promises */
} FishFront;

/* The first point whose priority is at least `priority`; `count` if there is none. */
int fish_front_find(const FishFront *front, int64_t priority);
/* That point's volume, or -INFINITY. */
double fish_front_volume(const FishFront *front, int64_t priority);
/* The highest priority, or -1. */
int64_t fish_front_reach(const FishFront *front);
bool fish_front_lacks(const FishFront *front, int64_t priority, double volume);
/* Takes over the picks. Returns false, and frees them, if the point is dominated. */
bool fish_front_add(FishFront *front, FishPoint point);
/* Drops every other plan, but neither the ends nor `keep`. */
void fish_front_halve(FishFront *front, const FishPoint *keep);
/* Records in a ceiling that no plan with `priority` or more has a volume above `volume`. */
void fish_ceiling_cut(FishFront *ceiling, int64_t priority, double volume);
/* Raises the ceiling to the points of `plans` that are above it. */
void fish_ceiling_cover(FishFront *ceiling, const FishFront *plans);
/* Makes the ceiling say that `plans` is the whole front. */
void fish_ceiling_close(FishFront *ceiling, const FishFront *plans);

#endif
