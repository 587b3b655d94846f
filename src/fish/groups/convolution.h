/* The max-plus convolution, which adds the groups' fronts up to the week's. */
#ifndef DMMS_FISH_GROUPS_CONVOLUTION_H
#define DMMS_FISH_GROUPS_CONVOLUTION_H

#include "fish/reduce/points.h"

/* A sum with more points is thinned. */
#define FISH_MAX_FRONT_POINTS 200000

typedef struct {
    double deadline; /* after it, sums are thinned to be quick */
    bool thinned, timed_out;
} FishSumming;

/* The max-plus convolution: the best of all ways to take one point of each front. */
FishFront fish_front_sum(const FishFront *const *fronts, int count, bool ceilings,
                         FishSumming *summing);
/* The best pair with `priority` or more, by volume and then priority. False if there is none. */
bool fish_front_best_pair(const FishFront *a, const FishFront *b, int64_t priority, int pair[2]);
/* The pair with the most priority among those with `volume` or more. */
bool fish_front_keenest_pair(const FishFront *a, const FishFront *b, double volume, int pair[2]);
/*
 * For each of `goals` priorities, which the fronts must reach, the best choice of one point of each
 * front, as for a best pair. The choice of front f for goal i is chosen[f * goals + i].
 */
void fish_front_choose(const FishFront *const *fronts, int count, const int64_t *priorities,
                       int goals, FishSumming *summing, int *chosen);
/* The sum of the chosen points, with their picks. */
FishPoint fish_front_join(const FishFront *const *fronts, int count, const int *chosen);

#endif
