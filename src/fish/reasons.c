#include "fish/reasons.h"

#include "fish/wording.h"
#include "text/buffer.h"

#define WENT_TO_OTHERS "went to other orders"
#define LEFT_OUT "left out"

typedef struct {
    const FishProblem *problem;
    FishReach reach;
    FishLeftover *left, *all; /* under the plan, and under none */
} Inquiry;

static bool fits(Inquiry *inquiry, FishLeftover *leftover, const FishOrder *order, bool empty_room)
{
    FishMissing missing = fish_missing(leftover, &inquiry->reach, order, empty_room);
    host_free(missing.by_line);
    return missing.boxes == 0;
}

static const char *missing_text(const FishProblem *problem, const FishOrder *order,
                                FishMissing missing)
{
    TextBuffer text = {0};
    for (int line = 0; line < order->line_count; line++)
        if (missing.by_line[line] > 0)
            buffer_add(&text, "%s%s of %s", text.length ? " and " : "",
                       fish_boxes_text(missing.by_line[line]),
                       fish_line_text(problem, order, order->first_line + line));
    if (order->certificates.count > 0)
        buffer_add(&text, " with %s",
                   fish_set_text(order->certificates, problem->certificate_names));
    if (order->refused_diseases.count > 0)
        buffer_add(&text, " without %s",
                   fish_set_text(order->refused_diseases, problem->disease_names));
    return host_format("it lacks %s at %s on %s", text.text,
                       missing.where.plant == FISH_ANY_PLANT
                           ? "any plant"
                           : fish_plant_text(problem, missing.where.plant),
                       fish_day_text(problem, missing.where.day));
}

static FishReason why_not(Inquiry *inquiry, const FishOrder *order, FishMissing missing)
{
    if (missing.boxes == 0)
        return (FishReason){LEFT_OUT, "enough fish is left to serve the order"};
    FishReason why = {WENT_TO_OTHERS, "the order could be served alone"};
    if (!fits(inquiry, inquiry->all, order, false))
        why = fish_obstacle(&inquiry->reach, order);
    else if (fits(inquiry, inquiry->left, order, true))
        why.detail = "fish is left, but other orders take the room to store it";
    if (missing.boxes > 0)
        why.detail =
            host_format("%s; %s", why.detail, missing_text(inquiry->problem, order, missing));
    return why;
}

/* What the order could get by the ways in hand, on top of `have` if that is given. */
static int64_t more_boxes(Inquiry *inquiry, FishLeftover *leftover, const FishOrder *order,
                          const int64_t *have)
{
    const FishReach *reach = &inquiry->reach;
    int64_t *lines = have != NULL ? COPY(have, order->line_count) : NEW(int64_t, order->line_count);
    int64_t boxes = fish_leftover_take(
        leftover, &(FishRequest){reach, order, reach->ways, reach->way_count}, lines);
    host_free(lines);
    return boxes;
}

static const char *why_short(Inquiry *inquiry, const FishOrder *order, const FishPlan *own,
                             int64_t boxes)
{
    const FishProblem *problem = inquiry->problem;
    FishDeparture *departures = NEW(FishDeparture, own->count);
    int64_t *have = NEW(int64_t, order->line_count);
    int count = 0, open = 0;
    for (const FishDelivery *row = own->deliveries; row < own->deliveries + own->count; row++) {
        int line = fish_line_for(problem, order, problem->lots[row->lot].kind);
        if (line >= 0)
            have[line - order->first_line] += row->boxes;
        fish_add_departure(departures, &count, fish_departure_of(problem, row));
    }
    bool left_elsewhere = more_boxes(inquiry, inquiry->left, order, have) > 0;
    bool more_alone = more_boxes(inquiry, inquiry->all, order, NULL) > boxes;
    inquiry->reach.way_count = 0;
    for (int i = 0; i < count; i++) {
        fish_reach_way(&inquiry->reach, order, departures[i]);
        open += !fish_is_past(problem, departures[i].day);
    }
    bool may_add = count < order->max_deliveries;
    const char *reason = "too little even alone";
    if (open == 0 && !may_add)
        reason = "has left";
    else if ((left_elsewhere && may_add) || more_boxes(inquiry, inquiry->left, order, have) > 0)
        reason = LEFT_OUT;
    else if (more_boxes(inquiry, inquiry->all, order, NULL) > boxes ||
             (more_alone && !left_elsewhere))
        reason = WENT_TO_OTHERS;
    else if (left_elsewhere)
        reason = "needs another delivery";
    host_free(departures);
    host_free(have);
    return reason;
}

FishOutcome *fish_outcomes(const FishProblem *problem, const FishPlan *plan)
{
    FishOutcome *outcomes = NEW(FishOutcome, problem->order_count);
    Inquiry inquiry = {problem, fish_reach_new(problem), fish_leftover(problem, plan),
                       fish_leftover(problem, &(FishPlan){0})};
    for (int index = 0, end = 0; index < problem->order_count; index++) {
        const FishOrder *order = &problem->orders[index];
        FishOutcome *outcome = &outcomes[index];
        int first = end;
        host_poll();
        for (; end < plan->count && plan->deliveries[end].order == index; end++)
            outcome->boxes += plan->deliveries[end].boxes;
        outcome->ordered = fish_ordered_boxes(problem, order);
        if (outcome->boxes > 0 && outcome->boxes >= outcome->ordered)
            continue;
        fish_reach_order(&inquiry.reach, index);
        if (outcome->boxes > 0) {
            outcome->short_reason =
                why_short(&inquiry, order, &(FishPlan){plan->deliveries + first, end - first},
                          outcome->boxes);
            continue;
        }
        outcome->missing = fish_missing(inquiry.left, &inquiry.reach, order, false);
        outcome->why_not = why_not(&inquiry, order, outcome->missing);
    }
    return outcomes;
}
