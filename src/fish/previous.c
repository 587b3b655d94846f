#include "fish/previous.h"

#include "common/compare.h"
#include "common/sort.h"
#include "fish/amounts.h"
#include "fish/matches.h"
#include "fish/stock.h"
#include "fish/wording.h"

static FishDeparture departure_of(const FishPreviousRow *row)
{
    return (FishDeparture){row->delivery.route == FISH_DC ? FISH_CENTRE : row->plant,
                           row->delivery.day};
}

/* Returns how many of the boxes these arrivals lack. */
static int64_t take_from(FishProblem *rest, const FishDelivery *delivery, bool at_dc, int last_day,
                         int64_t boxes)
{
    const FishLot *lot = &rest->lots[delivery->lot];
    for (int i = 0; i < lot->arrival_count; i++) {
        /* As in the stock: a plant ships its latest fish, and so the centre gets the oldest. */
        int place = delivery->route == FISH_DC ? i : lot->arrival_count - 1 - i;
        FishArrival *arrival = &rest->arrivals[lot->first_arrival + place];
        int64_t taken = arrival->at_dc == at_dc && arrival->day <= last_day
                            ? fish_min(boxes, arrival->boxes)
                            : 0;
        arrival->boxes -= taken;
        boxes -= taken;
    }
    return boxes;
}

static int64_t take_off_supply(FishProblem *rest, const FishDelivery *delivery)
{
    int lead = rest->plants[rest->lots[delivery->lot].plant].lead_days;
    host_poll();
    if (delivery->route != FISH_DC)
        return take_from(rest, delivery, false, delivery->day, delivery->boxes);
    return take_from(rest, delivery, false, delivery->day - lead,
                     take_from(rest, delivery, true, delivery->day, delivery->boxes));
}

static int compare_plants_first(const void *left, const void *right, const void *context)
{
    const FishDelivery *a = left, *b = right;
    (void)context;
    int by_place = COMPARE(a->route == FISH_DC, b->route == FISH_DC);
    return by_place ? by_place : COMPARE(a->day, b->day);
}

/* Boxes that waited at a plant took room that other fish cannot have had. */
static void note_room_taken(FishProblem *rest, const FishPlan *gone)
{
    int count;
    FishLedger ledger = fish_ledger(rest, gone);
    FishStorage *levels = fish_storage(rest, &ledger, &count);
    for (FishArrival *arrival = rest->arrivals; arrival < rest->arrivals + rest->arrival_count;
         arrival++) {
        host_poll();
        arrival->room_taken = fish_peak_storage(levels, count, rest->lots[arrival->lot].plant,
                                                arrival->day, arrival->day + 1);
    }
    host_free(levels);
    host_free(ledger.movements);
}

static void reduce_supply(FishProblem *rest, const FishPreviousRow *rows, int count)
{
    FishPlan gone = {NEW(FishDelivery, count)};
    for (int i = 0; i < count; i++)
        if (fish_is_past(rest, rows[i].delivery.day) && rows[i].delivery.lot != FISH_BLANK)
            gone.deliveries[gone.count++] = rows[i].delivery;
    sort_items(gone.deliveries, gone.count, sizeof(FishDelivery), compare_plants_first, NULL);
    note_room_taken(rest, &gone);
    int64_t lacking = 0;
    const FishDelivery *first = NULL;
    for (int i = 0; i < gone.count; i++) {
        lacking += take_off_supply(rest, &gone.deliveries[i]);
        if (lacking > 0 && first == NULL)
            first = &gone.deliveries[i];
    }
    if (first != NULL)
        host_warn("The supply should still list the fish that has left.",
                  "previous: the supply lacks %s of what has left, such as %s on %s",
                  fish_boxes_text(lacking), fish_kind_text(rest, rest->lots[first->lot].kind),
                  fish_day_text(rest, first->day));
}

static void lower(int64_t *least, int64_t *most, int64_t boxes)
{
    *least = fish_max(*least - boxes, 0);
    *most = fish_max(*most - boxes, 0);
}

static void count_as_left(FishProblem *rest, const FishOrder *order, const FishPreviousRow *row,
                          int index)
{
    int64_t boxes = row->delivery.boxes;
    rest->head_start.boxes += boxes;
    if (index < 0)
        return;
    FishLine *line = &rest->lines[index];
    FishDemand *demand = &rest->demands[line->demand];
    rest->head_start.volume +=
        (double)boxes * line->box_value * fish_route_weight(rest, order, departure_of(row).plant);
    lower(&line->least, &line->most, boxes);
    lower(&demand->least, &demand->most, boxes);
}

/* The order counts as served. Its rest is an order of its own, if it takes more deliveries. */
static void begin_order(FishProblem *rest, FishOrder *order, int deliveries)
{
    int64_t owed = 0;
    order->max_deliveries -= deliveries;
    for (int l = order->first_line;
         l < order->first_line + order->line_count && order->max_deliveries < 1; l++) {
        FishLine *line = &rest->lines[l];
        FishDemand *demand = &rest->demands[line->demand];
        line->least = line->most = demand->least = demand->most = 0;
    }
    for (int d = 0; d < order->demand_count; d++)
        owed += fish_demand_least(rest, &rest->demands[order->first_demand + d]);
    rest->head_start.priority += order->priority;
    rest->head_start.served++;
    order->begun = true;
    order->max_deliveries = max_int(order->max_deliveries, 1);
    order->priority = 0;
    if (owed == 0) {
        order->required = false;
        order->promise.priority = 0;
    }
}

static void apply_to_order(FishProblem *rest, FishOrder *order, const FishPreviousRow *rows,
                           int count)
{
    FishPromise *promise = &order->promise;
    FishDeparture *made = NEW(FishDeparture, count);
    int made_count = 0;
    promise->departures = NEW(FishDeparture, count);
    for (const FishPreviousRow *row = rows; row < rows + count; row++) {
        int line = fish_line_for(rest, order, row->kind);
        if (fish_is_past(rest, row->delivery.day)) {
            fish_add_departure(made, &made_count, departure_of(row));
            count_as_left(rest, order, row, line);
            continue;
        }
        fish_add_departure(promise->departures, &promise->departure_count, departure_of(row));
        promise->boxes += row->delivery.boxes;
        promise->priority = order->priority;
        if (line >= 0)
            rest->demands[rest->lines[line].demand].promised += row->delivery.boxes;
        rest->has_promises = true;
    }
    if (made_count > 0)
        begin_order(rest, order, made_count);
    host_free(made);
}

static int compare_orders(const void *a, const void *b, const void *context)
{
    (void)context;
    return COMPARE(((const FishPreviousRow *)a)->delivery.order,
                   ((const FishPreviousRow *)b)->delivery.order);
}

FishProblem *fish_rest_of_week(const FishProblem *problem, const FishPreviousRow *rows, int count)
{
    FishProblem *rest = COPY(problem, 1);
    if (count == 0)
        return rest;
    rest->orders = COPY(problem->orders, problem->order_count);
    rest->demands = COPY(problem->demands, problem->demand_count);
    rest->lines = COPY(problem->lines, problem->line_count);
    rest->arrivals = COPY(problem->arrivals, problem->arrival_count);
    reduce_supply(rest, rows, count);
    FishPreviousRow *sorted = COPY(rows, count);
    sort_items(sorted, count, sizeof *sorted, compare_orders, NULL);
    for (int first = 0, end = 0; first < count; first = end) {
        int order = sorted[first].delivery.order;
        while (end < count && sorted[end].delivery.order == order)
            end++;
        if (order != FISH_BLANK)
            apply_to_order(rest, &rest->orders[order], sorted + first, end - first);
    }
    host_free(sorted);
    return rest;
}
