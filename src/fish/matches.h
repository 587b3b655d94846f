/* Which fish suits which line of an order, and when it may leave. */
#ifndef DMMS_FISH_MATCHES_H
#define DMMS_FISH_MATCHES_H

#include "fish/problem.h"

typedef struct {
    int arrival, line;
} FishMatch;

typedef struct {
    FishMatch *items;
    int count, capacity;
} FishMatches;

void fish_add_match(FishMatches *matches, FishMatch match);
/* Lists by line, lot and falling day: all fish of the order's kinds, and what it accepts of that.
 */
void fish_match_order(const FishProblem *problem, const FishOrder *order, FishMatches *of_kind,
                      FishMatches *accepted);
/* Whether every trait that `wanted` names is that of `fish`. */
bool fish_covers(FishKind wanted, FishKind fish);
/* The line of the order for which such fish counts, or -1. */
int fish_line_for(const FishProblem *problem, const FishOrder *order, FishKind fish);
int fish_count_shared(FishSet a, FishSet b);
/* The first day from `day` on which the order may leave that place, or FISH_NO_DAY. */
int fish_allowed_day(const FishProblem *problem, const FishOrder *order, int plant, int day);
/* The first such day with this fish at hand, be it fresh or not. */
int fish_dispatch_day(const FishProblem *problem, const FishOrder *order, int plant,
                      const FishArrival *arrival);

/* The last day on which the order takes this fish. */
static inline int fish_fresh_until(const FishProblem *problem, const FishOrder *order,
                                   const FishArrival *arrival)
{
    int expires = problem->lots[arrival->lot].expires;
    return expires == FISH_NEVER ? FISH_NEVER : expires - order->min_shelf_life;
}

#endif
