/*
 * The front, by the augmented ε-constraint method (section 3.3). It is traced in passes of growing
 * effort, the pay-off table first, so that a search cut short leaves points between both ends.
 */
#include "common/compare.h"
#include "fish/amounts.h"
#include "fish/front/answer.h"
#include "fish/front/start.h"
#include "fish/search/rounds.h"

/* Before ε steps from point to point, it visits this many places between the ends. */
#define FIRST_SPREAD 8

typedef struct {
    int64_t low, high;
} Ends;

static Ends ends_of(const FishSearch *search, const FishGroup *group)
{
    return (Ends){group->plans.points[0].priority + search->others.points[0].priority,
                  fish_front_reach(&group->plans) + fish_front_reach(&search->others)};
}

/* The i-th of `count` even steps from one end to the other. */
static int64_t place_between(Ends ends, int i, int count)
{
    return ends.low + (int64_t)((double)(ends.high - ends.low) * i / count + 0.5);
}

static bool seek_volume(FishSearch *search, FishGroup *group, int64_t priority, int effort)
{
    return fish_improve(search, group, (FishGoal){.least_priority = priority}, effort);
}

static bool seek_ends(FishSearch *search, FishGroup *group, int effort)
{
    bool done = seek_volume(search, group, 0, effort);
    done &= fish_improve(search, group, (FishGoal){.for_priority = true}, effort);
    return seek_volume(search, group, ends_of(search, group).high, effort) && done;
}

/* Seeks the most volume for `priority`, and then whether more priority comes free. */
static bool seek_point(FishSearch *search, FishGroup *group, int64_t priority, int effort)
{
    int pair[2];
    if (!seek_volume(search, group, priority, effort))
        return false;
    fish_front_best_pair(&group->plans, &search->others, priority, pair);
    double volume = group->plans.points[pair[0]].volume + search->others.points[pair[1]].volume;
    return fish_improve(search, group, (FishGoal){.for_priority = true, .least_volume = volume},
                        effort);
}

static bool seek_spread(FishSearch *search, FishGroup *group, int points, int effort)
{
    bool done = seek_point(search, group, 0, effort);
    Ends ends = ends_of(search, group);
    int steps = (int)fish_min(points - 1, ends.high - ends.low);
    for (int i = 1; i < steps && !fish_search_over(search); i++)
        done &= seek_point(search, group, place_between(ends, i, steps), effort);
    return done && ends.low == ends_of(search, group).low;
}

/* Steps ε past each point once it is proven. Where one is not, it leaps, to keep a spread. */
static bool seek_all(FishSearch *search, FishGroup *group, int effort)
{
    const FishFront *plans = &group->plans;
    Ends ends = ends_of(search, group);
    int64_t leap = (ends.high - ends.low) / (FIRST_SPREAD + effort);
    bool done = true;
    for (int64_t priority = 0; priority <= fish_front_reach(plans) && !fish_search_over(search);) {
        bool proven = seek_volume(search, group, priority, effort);
        int64_t past = plans->points[fish_front_find(plans, priority)].priority +
                       search->network->priority_step;
        priority = proven ? past : fish_max(past, priority + leap);
        done &= proven;
    }
    return done;
}

static void trace(FishSearch *search, int most_points)
{
    bool done = false;
    for (int effort = 0; !done && !fish_search_over(search); effort++) {
        done = true;
        for (int g = 0; g < search->group_count; g++)
            done &= search->groups[g].exact || seek_ends(search, &search->groups[g], effort);
        if (most_points > 0 && effort == 0)
            fish_search_merge(search);
        for (int g = 0; g < search->group_count; g++) {
            FishGroup *group = &search->groups[g];
            if (group->exact)
                continue;
            host_progress("pass %d, group %d of %d", effort + 1, g + 1, search->group_count);
            done &= most_points > 0 ? seek_spread(search, group, most_points, effort)
                                    : seek_all(search, group, effort);
        }
    }
}

static bool is_complete(const FishSearch *search, const FishFront *plans, const FishFront *ceiling)
{
    int64_t blur = fish_search_blur(search);
    for (const FishPoint *point = ceiling->points; point < ceiling->points + ceiling->count;
         point++)
        if (!fish_search_proves(search, fish_front_volume(plans, point->priority - blur),
                                point->volume))
            return false;
    return true;
}

/* Keeps the first point at or past each even step; steps that would share one take neighbours. */
static void keep_spread(FishFront *front, int count)
{
    Ends ends = {front->points[0].priority, fish_front_reach(front)};
    int *kept = NEW(int, count);
    for (int i = 1; i < count; i++) {
        int at = fish_front_find(front, place_between(ends, i, count - 1));
        kept[i] = min_int(max_int(at, kept[i - 1] + 1), front->count - count + i);
    }
    for (int i = 0; i < count; i++)
        front->points[i] = front->points[kept[i]];
    front->count = count;
    host_free(kept);
}

/* Any choice of one plan for each group is valid if these are, as groups share nothing. */
static void check_plans(FishSearch *search)
{
    const FishFront **fronts = fish_search_fronts(search, false);
    int longest = 0;
    for (int g = 0; g < search->group_count; g++)
        longest = max_int(longest, fronts[g]->count);
    int *chosen = NEW(int, search->group_count);
    for (int i = 0; i < longest; i++) {
        HostScope *scope = host_scope_begin();
        for (int g = 0; g < search->group_count; g++)
            chosen[g] = min_int(i, fronts[g]->count - 1);
        FishPoint point = fish_front_join(fronts, search->group_count, chosen);
        fish_checked_plan(search->network, &point);
        host_scope_end(scope);
    }
}

FishTradeOff fish_trade_off(const FishProblem *problem, int most_points, FishLimits limits)
{
    FishSearch *search = fish_search_new(problem, limits.time_limit, limits.gap, false);
    if (fish_search_open_groups(search) > 0)
        trace(search, most_points);
    int count = search->group_count;
    FishFront plans =
        fish_front_sum(fish_search_fronts(search, false), count, false, &search->summing);
    FishFront ceiling =
        fish_front_sum(fish_search_fronts(search, true), count, true, &search->summing);
    check_plans(search);
    if (most_points > 0 && plans.count > most_points)
        keep_spread(&plans, most_points);
    FishTradeOff trade_off = {NEW(FishScore, plans.count), plans.count,
                              !search->summing.thinned && is_complete(search, &plans, &ceiling)};
    for (int i = 0; i < plans.count; i++) {
        host_poll();
        trade_off.points[i] = fish_score(search, &plans.points[i],
                                         fish_front_volume(&ceiling, plans.points[i].priority));
    }
    fish_note_time_out(search, limits.time_limit);
    return trade_off;
}
