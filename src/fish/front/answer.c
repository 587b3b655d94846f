#include "fish/front/answer.h"

#include <math.h>

#include "common/compare.h"
#include "fish/amounts.h"
#include "fish/check.h"

#define VOLUME_DIGITS 12
#define PRIORITY_DIGITS 14
#define CHECK_TOLERANCE 1e-9

double fish_priority_value(const FishNetwork *network, int64_t priority)
{
    return fish_tidy((double)priority * network->priority_unit, PRIORITY_DIGITS);
}

FishScore fish_score(const FishSearch *search, const FishPoint *point, double bound)
{
    return (FishScore){
        .volume = fish_tidy(point->volume, VOLUME_DIGITS),
        .priority = fish_priority_value(search->network, point->priority),
        .bound = fish_tidy(fish_above(bound, point->volume) ? bound : point->volume, VOLUME_DIGITS),
        .optimal = fish_search_proves(search, point->volume, bound),
        .boxes = point->boxes,
        .served = point->served};
}

FishPlan fish_checked_plan(const FishNetwork *network, const FishPoint *point)
{
    FishPlan plan = fish_network_plan(network, point->picks, point->pick_count);
    FishVerdict verdict = fish_check(network->problem, &plan);
    double priority = fish_priority_value(network, point->priority);
    if (verdict.count > 0)
        host_fail(ERR_INTERNAL, NULL, "the plan failed its check: %s",
                  verdict.violations[0].message);
    if (fabs(verdict.volume - point->volume) > CHECK_TOLERANCE * point->volume ||
        fabs(verdict.priority - priority) >
            CHECK_TOLERANCE * priority + network->priority_error * network->priority_unit)
        host_fail(ERR_INTERNAL, NULL,
                  "the plan failed its check: it scores %g and %g, not %g and %g", verdict.volume,
                  verdict.priority, point->volume, priority);
    return plan;
}

void fish_note_time_out(const FishSearch *search, double time_limit)
{
    if (search->timed_out || search->summing.timed_out)
        host_notice("time_limit of %g s cut the search short, so another run may give other rows",
                    time_limit);
}
