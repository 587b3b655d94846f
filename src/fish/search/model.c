#include "fish/search/model.h"

#include "common/compare.h"
#include "fish/amounts.h"

/* Of (41): all the priority to be gained weighs this share of the least gain in volume. */
#define AUGMENTATION 0.1
/* Values this close to a whole number are that number. */
#define WHOLE_TOLERANCE 1e-5

void fish_part_add(FishPart *part, int trip, bool taken)
{
    RESERVE(part->options, part->capacity, part->count + 1);
    part->options[part->count++] = (FishOption){.trip = trip, .taken = taken};
}

void fish_part_add_order(FishPart *part, const FishNetwork *network, int order)
{
    host_poll();
    for (int i = 0; i < network->choices[order].trip_count; i++)
        fish_part_add(part, network->choices[order].first_trip + i, false);
}

FishPart fish_part_of(const FishSearch *search, const int *orders, int count)
{
    FishPart part = {.other_count = search->others.count};
    for (int i = 0; i < count; i++)
        fish_part_add_order(&part, search->network, orders[i]);
    return part;
}

void fish_part_free(FishPart *part)
{
    host_free(part->options);
    host_free(part->frozen);
}

typedef struct {
    const FishNetwork *network;
    FishModel *model;
    bool whole_boxes;
    /* For each batch, then each night: its row + 1, and the boxes that are frozen in it. */
    int *rows;
    int64_t *used;
    int priority_row, volume_row; /* or -1 */
} Builder;

static int add_variable(Builder *builder, double lower, double upper, bool whole, FishPoint gain)
{
    const FishNetwork *network = builder->network;
    FishModel *model = builder->model;
    double score =
        model->volume_weight * gain.volume + model->priority_weight * (double)gain.priority;
    int variable = milp_add_variable(model->milp, lower, upper, -score, whole);
    if (builder->priority_row >= 0 && gain.priority > 0)
        milp_add_term(model->milp, builder->priority_row, variable,
                      (double)gain.priority / (double)network->priority_step);
    if (builder->volume_row >= 0 && gain.volume > 0)
        milp_add_term(model->milp, builder->volume_row, variable, gain.volume / network->top_worth);
    return variable;
}

/* (5)–(9) */
static void draw_on(Builder *builder, int resource, int64_t limit, int variable)
{
    Milp *milp = builder->model->milp;
    if (builder->rows[resource] == 0)
        builder->rows[resource] =
            1 + milp_add_row(milp, -INFINITY, (double)(limit - builder->used[resource]));
    milp_add_term(milp, builder->rows[resource] - 1, variable, 1);
}

static void add_row(Milp *milp, int trip, int first, int count, int64_t limit, double lower,
                    double upper)
{
    int row = milp_add_row(milp, lower, upper);
    milp_add_term(milp, row, trip, -(double)limit);
    for (int i = 0; i < count; i++)
        milp_add_term(milp, row, first + i, 1);
}

/* (15)–(26): if the trip is taken, `count` variables from `first` sum to least … most; else 0. */
static void add_range(Milp *milp, int trip, int first, int count, int64_t least, int64_t most)
{
    if (most < FISH_UNLIMITED && count > 0)
        add_row(milp, trip, first, count, most, least == most ? 0 : -INFINITY, 0);
    if (least > 0 && least < most)
        add_row(milp, trip, first, count, least, 0, INFINITY);
}

static void add_demand(Builder *builder, const FishOption *option, int index)
{
    const FishNetwork *network = builder->network;
    const FishTrip *trip = &network->trips[option->trip];
    const FishDemand *demand = &network->problem->demands[index];
    const FishLink *links = &network->links[fish_first_link(network, trip, index)];
    Milp *milp = builder->model->milp;
    int shift = option->variable + 1 - trip->first_arc, arcs = 0;
    int64_t most = 0;
    for (const FishLink *link = links; link < links + demand->line_count; link++) {
        arcs += link->arc_count;
        most += link->most;
    }
    most = fish_min(most, demand->most);
    add_range(milp, option->variable, links->first_arc + shift, arcs, network->demand_least[index],
              most);
    for (const FishLink *link = links; link < links + demand->line_count; link++)
        add_range(milp, option->variable, link->first_arc + shift, link->arc_count,
                  link->arc_count < arcs ? link->least : 0,
                  link->most < most ? link->most : FISH_UNLIMITED);
}

static void add_arc(Builder *builder, const FishOption *option, int arc)
{
    const FishNetwork *network = builder->network;
    const FishLink *link = fish_link_of(network, arc);
    FishNights nights = network->arcs[arc].nights;
    int batch = network->arcs[arc].batch;
    int64_t most = fish_min(link->most, network->batches[batch].boxes - builder->used[batch]);
    int variable =
        add_variable(builder, 0, (double)most, builder->whole_boxes, (FishPoint){0, link->worth});
    draw_on(builder, batch, network->batches[batch].boxes, variable);
    for (int night = nights.first; night < nights.end; night++) {
        draw_on(builder, network->batch_count + night, network->night_capacity[night], variable);
        most = fish_min(most, network->night_capacity[night]);
    }
    /* Implied for whole trips, but it keeps a fraction of a trip from taking a whole batch. */
    if (most < link->most && most > 0 && !option->taken)
        add_range(builder->model->milp, option->variable, variable, 1, 0, most);
}

/* `order_row` is (10) or (11). */
static void add_option(Builder *builder, FishOption *option, int order_row)
{
    const FishNetwork *network = builder->network;
    const FishTrip *trip = &network->trips[option->trip];
    const FishOrder *order = &network->problem->orders[trip->order];
    const FishChoice *choice = &network->choices[trip->order];
    Milp *milp = builder->model->milp;
    host_poll();
    option->variable =
        add_variable(builder, option->taken, 1, true, (FishPoint){.priority = choice->priority});
    milp_add_term(milp, order_row, option->variable, 1);
    for (int arc = trip->first_arc; arc < trip->first_arc + trip->arc_count; arc++)
        add_arc(builder, option, arc);
    for (int d = 0; d < order->demand_count; d++)
        add_demand(builder, option, order->first_demand + d);
    if (choice->least == 0)
        add_range(milp, option->variable, option->variable + 1, trip->arc_count, 1, FISH_UNLIMITED);
}

/* Books the frozen picks, in which an order's are together, and returns what they earn. */
static FishPoint book_frozen(Builder *builder)
{
    const FishNetwork *network = builder->network;
    const FishPart *part = &builder->model->part;
    FishPoint earned = {0};
    for (int i = 0, previous = -1; i < part->frozen_count; i++) {
        FishPick pick = part->frozen[i];
        FishNights nights = network->arcs[pick.arc].nights;
        int order = fish_trip_of(network, pick.arc)->order;
        builder->used[network->arcs[pick.arc].batch] += pick.boxes;
        for (int night = nights.first; night < nights.end; night++)
            builder->used[network->batch_count + night] += pick.boxes;
        earned.volume += fish_link_of(network, pick.arc)->worth * pick.boxes;
        earned.priority += order != previous ? network->choices[order].priority : 0;
        previous = order;
    }
    return earned;
}

static void set_weights(FishModel *model, const FishSearch *search, const FishGroup *group,
                        FishGoal goal)
{
    const FishNetwork *network = search->network;
    if (goal.for_priority) {
        model->priority_weight = 1 / (double)network->priority_step;
        model->step = 0.5;
        return;
    }
    int64_t reach = fish_front_reach(&group->ceiling) + fish_front_reach(&search->others);
    double grain = network->volume_grain / network->top_worth;
    model->volume_weight = 1 / network->top_worth;
    model->priority_weight =
        AUGMENTATION * grain / (double)fish_max(reach - goal.least_priority, 1);
    model->step = max_double(model->priority_weight / 2, grain > 0 ? WHOLE_TOLERANCE : 1e-7);
}

/* (42), and its like for volume. */
static void add_goal(Builder *builder, FishGoal goal, FishPoint frozen)
{
    const FishNetwork *network = builder->network;
    Milp *milp = builder->model->milp;
    double priority = (double)(goal.least_priority - frozen.priority);
    double volume = (goal.least_volume - frozen.volume) / network->top_worth;
    if (priority > 0)
        builder->priority_row =
            milp_add_row(milp, priority / (double)network->priority_step, INFINITY);
    if (volume > 0)
        builder->volume_row = milp_add_row(milp, volume - WHOLE_TOLERANCE, INFINITY);
}

FishModel fish_model(const FishSearch *search, const FishGroup *group, FishPart part, FishGoal goal)
{
    const FishNetwork *network = search->network;
    int resources = network->batch_count + network->night_count;
    FishModel model = {.milp = milp_new(), .part = part};
    Builder builder = {
        network, &model, group->whole_boxes, NEW(int, resources), NEW(int64_t, resources), -1, -1};
    set_weights(&model, search, group, goal);
    FishPoint frozen = book_frozen(&builder);
    model.offset =
        model.volume_weight * frozen.volume + model.priority_weight * (double)frozen.priority;
    add_goal(&builder, goal, frozen);
    for (int i = 0, previous = -1, row = -1; i < part.count; i++) {
        int order = network->trips[part.options[i].trip].order;
        if (order != previous)
            row = milp_add_row(model.milp, network->problem->orders[order].required, 1);
        add_option(&builder, &part.options[i], row);
        previous = order;
    }
    int one_other = milp_add_row(model.milp, 1, 1);
    for (int i = part.first_other; i < part.first_other + part.other_count; i++)
        milp_add_term(model.milp, one_other,
                      add_variable(&builder, 0, 1, true, search->others.points[i]), 1);
    host_free(builder.rows);
    host_free(builder.used);
    return model;
}

FishPoint fish_model_picks(const FishModel *model, const FishNetwork *network, const double *values)
{
    const FishPart *part = &model->part;
    FishPoint point = {.picks =
                           NEW(FishPick, part->frozen_count + milp_variable_count(model->milp))};
    for (int i = 0; i < part->frozen_count; i++)
        point.picks[point.pick_count++] = part->frozen[i];
    for (const FishOption *option = part->options; option < part->options + part->count; option++) {
        const FishTrip *trip = &network->trips[option->trip];
        host_poll();
        for (int i = 0; i < trip->arc_count && values[option->variable] > 0.5; i++) {
            int boxes = (int)(values[option->variable + 1 + i] + WHOLE_TOLERANCE);
            if (boxes > 0 || i == 0)
                point.picks[point.pick_count++] = (FishPick){trip->first_arc + i, boxes};
        }
    }
    return point;
}

void fish_model_free(FishModel *model)
{
    milp_free(model->milp);
    fish_part_free(&model->part);
}
