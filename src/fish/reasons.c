#include "fish/reasons.h"

#include <inttypes.h>

#include "common/compare.h"
#include "common/sort.h"
#include "fish/amounts.h"
#include "fish/stock.h"

/* Fish passes these tests in turn on its way to an order. */
typedef enum { OF_KIND, CERTIFIED, HEALTHY, IN_PLACE, IN_TIME, STAGES } Stage;

/* Lines of an order that need `least` boxes between them. */
typedef struct {
    int first_line, line_count;
    int64_t least;
    const char *fish;
} Need;

static bool in_time(const FishReach *reach, const FishOrder *order, const FishArrival *arrival)
{
    const FishProblem *problem = reach->problem;
    int plant = problem->lots[arrival->lot].plant;
    int day = fish_dispatch_day(problem, order, plant, arrival);
    return (day != FISH_NO_DAY && (day == arrival->day || reach->capacity[plant] > 0)) ||
           fish_dispatch_day(problem, order, FISH_CENTRE, arrival) != FISH_NO_DAY;
}

static Stage last_stage_passed(const FishReach *reach, const FishOrder *order,
                               const FishArrival *arrival)
{
    const FishLot *lot = &reach->problem->lots[arrival->lot];
    if (fish_count_shared(order->certificates, lot->certificates) < order->certificates.count)
        return OF_KIND;
    if (fish_count_shared(order->refused_diseases, lot->diseases) > 0)
        return CERTIFIED;
    if (order->internal_plant != FISH_BLANK &&
        (arrival->at_dc || lot->plant != order->internal_plant))
        return HEALTHY;
    return in_time(reach, order, arrival) ? IN_TIME : IN_PLACE;
}

static FishReason none_passes(const FishProblem *problem, const FishOrder *order, const char *fish,
                              Stage stage)
{
    switch (stage) {
    case OF_KIND:
        return (FishReason){"no such fish", host_format("the supply has no %s", fish)};
    case CERTIFIED:
        return (FishReason){
            "none with that certificate",
            host_format("no %s has %s", fish,
                        fish_set_text(order->certificates, problem->certificate_names))};
    case HEALTHY:
        return (FishReason){
            "none with that health status",
            host_format("no %s%s is free of %s", order->certificates.count ? "certified " : "",
                        fish, fish_set_text(order->refused_diseases, problem->disease_names))};
    case IN_PLACE:
        return (FishReason){"none at that plant",
                            host_format("no suitable %s comes to %s", fish,
                                        fish_plant_text(problem, order->internal_plant))};
    default:
        return (FishReason){
            "none in time",
            host_format("no suitable %s can leave on a day that the order allows", fish)};
    }
}

/* Keeps in *found the reason of the earliest stage at which a need fails. */
static void examine(const FishReach *reach, const FishOrder *order, Need need, Stage *earliest,
                    FishReason *found)
{
    const FishProblem *problem = reach->problem;
    int64_t passed[STAGES] = {0}, usable = 0, line_boxes = 0;
    const FishMatch *end = reach->of_kind.items + reach->of_kind.count;
    host_poll();
    for (const FishMatch *match = reach->of_kind.items; match < end; match++) {
        if (match->line < need.first_line || match->line >= need.first_line + need.line_count)
            continue;
        const FishArrival *arrival = &problem->arrivals[match->arrival];
        Stage last = last_stage_passed(reach, order, arrival);
        for (Stage stage = OF_KIND; stage <= last; stage++)
            passed[stage] += arrival->boxes;
        line_boxes += last == IN_TIME ? arrival->boxes : 0;
        if (match + 1 == end || match[1].line != match->line) {
            usable += fish_min(line_boxes, problem->lines[match->line].most);
            line_boxes = 0;
        }
    }
    Stage stage = OF_KIND;
    while (stage < STAGES && passed[stage] > 0)
        stage++;
    if (usable >= need.least || (found->reason != NULL && stage >= *earliest))
        return;
    *earliest = stage;
    if (stage < STAGES)
        *found = none_passes(problem, order, need.fish, stage);
    else
        *found = (FishReason){"too little even alone",
                              host_format("the order needs %" PRId64 " boxes of %s, and could get "
                                          "only %" PRId64 " of the %" PRId64 " in the supply",
                                          need.least, need.fish, usable, passed[OF_KIND])};
}

static int64_t ordered_boxes(const FishProblem *problem, const FishOrder *order)
{
    int64_t boxes = 0;
    for (int d = 0; d < order->demand_count; d++)
        boxes += problem->demands[order->first_demand + d].most;
    return boxes;
}

const char *fish_contradiction(const FishProblem *problem, const FishOrder *order)
{
    for (int d = order->first_demand; d < order->first_demand + order->demand_count; d++) {
        const FishDemand *demand = &problem->demands[d];
        int64_t least = fish_demand_least(problem, demand),
                most = fish_demand_most(problem, demand);
        if (least > most)
            return host_format("the order takes at least %" PRId64 " boxes of %s, but at most "
                               "%" PRId64,
                               least, fish_demand_text(problem, demand), most);
    }
    return NULL;
}

FishReason fish_obstacle(FishReach *reach, int index)
{
    const FishProblem *problem = reach->problem;
    const FishOrder *order = &problem->orders[index];
    FishReason found = {0};
    Stage earliest = STAGES;
    int64_t most = 0;
    fish_reach_order(reach, index);
    if (reach->way_count > 0)
        return found;
    if (fish_contradiction(problem, order) != NULL)
        return (FishReason){"contradictory order", fish_contradiction(problem, order)};
    for (int d = order->first_demand; d < order->first_demand + order->demand_count; d++) {
        const FishDemand *demand = &problem->demands[d];
        int64_t least = fish_max(fish_demand_least(problem, demand), order->demand_count == 1);
        most += fish_demand_most(problem, demand);
        examine(reach, order,
                (Need){demand->first_line, demand->line_count, least,
                       fish_demand_text(problem, demand)},
                &earliest, &found);
    }
    for (int l = order->first_line; l < order->first_line + order->line_count; l++)
        if (problem->lines[l].least > 0)
            examine(reach, order,
                    (Need){l, 1, problem->lines[l].least,
                           fish_kind_text(problem, problem->lines[l].kind)},
                    &earliest, &found);
    if (most == 0)
        return (FishReason){"nothing ordered", "the order asks for no boxes"};
    if (found.reason == NULL)
        examine(reach, order, (Need){order->first_line, order->line_count, 1, "fish of its kinds"},
                &earliest, &found);
    if (found.reason == NULL)
        found = (FishReason){"too little even alone",
                             "there is enough, but not at one place on one day, given the lead "
                             "times and the room at the plants"};
    return found;
}

/* Takes the latest fish that is there in time, which leaves the most choice for other orders. */
static void take_from(FishProblem *left, const FishDelivery *delivery)
{
    const FishLot *lot = &left->lots[delivery->lot];
    bool by_dc = delivery->route == FISH_DC;
    int64_t wanted = delivery->boxes;
    for (int at_dc = by_dc; at_dc >= 0; at_dc--)
        for (int i = lot->arrival_count - 1; i >= 0 && wanted > 0; i--) {
            FishArrival *arrival = &left->arrivals[lot->first_arrival + i];
            int lead = by_dc && !at_dc ? left->plants[lot->plant].lead_days : 0;
            if (arrival->at_dc != at_dc || arrival->day + lead > delivery->day ||
                (!at_dc && arrival->day > left->days))
                continue;
            int64_t boxes = fish_min(wanted, arrival->boxes);
            arrival->boxes -= boxes;
            wanted -= boxes;
        }
    host_poll();
}

/* The fish that the plan leaves, and the room that it leaves on every night. */
static FishProblem leftovers(const FishProblem *problem, const FishPlan *plan)
{
    FishProblem left = *problem;
    left.arrivals = COPY(problem->arrivals, problem->arrival_count);
    left.plants = COPY(problem->plants, problem->plant_count);
    for (int by_dc = 0; by_dc <= 1; by_dc++)
        for (int i = 0; i < plan->count; i++)
            if ((plan->deliveries[i].route == FISH_DC) == by_dc)
                take_from(&left, &plan->deliveries[i]);
    FishLedger ledger = fish_ledger(problem, plan);
    int count;
    const FishStorage *levels = fish_storage(problem, &ledger, &count);
    for (const FishStorage *level = levels; level < levels + count; level++) {
        int64_t room = fish_max(0, problem->plants[level->plant].capacity - level->boxes);
        left.plants[level->plant].capacity = fish_min(left.plants[level->plant].capacity, room);
    }
    return left;
}

/* For an order that could be served alone. */
static FishReason rivalry(FishReach *after, FishReach *roomy, int order)
{
    fish_reach_order(after, order);
    if (after->way_count > 0)
        return (FishReason){"left out", "enough fish is left to serve the order"};
    const char *lack = fish_obstacle(roomy, order).reason != NULL
                           ? "too little suitable fish is left"
                           : "fish is left, but other orders take the room to store it";
    return (FishReason){"went to other orders",
                        host_format("the order could be served alone; %s", lack)};
}

FishOutcome *fish_outcomes(const FishProblem *problem, const FishPlan *plan)
{
    FishOutcome *outcomes = NEW(FishOutcome, problem->order_count);
    FishProblem left = leftovers(problem, plan), left_with_room = left;
    left_with_room.plants = problem->plants;
    FishReach alone = fish_reach_new(problem), after = fish_reach_new(&left);
    FishReach roomy = fish_reach_new(&left_with_room);
    for (int i = 0; i < plan->count; i++)
        outcomes[plan->deliveries[i].order].boxes += plan->deliveries[i].boxes;
    for (int order = 0; order < problem->order_count; order++) {
        FishOutcome *outcome = &outcomes[order];
        host_poll();
        outcome->ordered = ordered_boxes(problem, &problem->orders[order]);
        if (outcome->boxes > 0)
            continue;
        outcome->why_not = fish_obstacle(&alone, order);
        if (outcome->why_not.reason == NULL)
            outcome->why_not = rivalry(&after, &roomy, order);
    }
    return outcomes;
}
