#include "fish/reduce/network.h"

#include <float.h>
#include <math.h>

#include "common/compare.h"
#include "common/sort.h"
#include "fish/amounts.h"

/* A step this much smaller than the coefficients is lost in the solver's tolerances. */
#define SOLVER_RANGE 20000

typedef struct {
    int plant, day;
} Night;

typedef struct {
    FishNetwork *network;
    FishReach reach;
    Night *nights;
    int *first_night; /* by arrival */
    int trip_capacity, link_capacity, arc_capacity;
    int *marked_by; /* for each arrival, the last order that could get it from the centre, + 1 */
} Builder;

static int plant_of(const FishProblem *problem, int arrival)
{
    return problem->lots[problem->arrivals[arrival].lot].plant;
}

static int compare_arrivals(const void *left, const void *right, const void *context)
{
    const FishProblem *problem = context;
    int a = *(const int *)left, b = *(const int *)right;
    int by_plant = COMPARE(plant_of(problem, a), plant_of(problem, b));
    return by_plant ? by_plant : COMPARE(problem->arrivals[a].day, problem->arrivals[b].day);
}

/* Stock at a plant peaks after an arrival, so only those nights need a limit. */
static void list_batches_and_nights(Builder *builder)
{
    FishNetwork *network = builder->network;
    const FishProblem *problem = network->problem;
    int *stored = NEW(int, problem->arrival_count), count = 0;
    network->batch_count = problem->arrival_count;
    network->batches = NEW(FishBatch, problem->arrival_count);
    for (int i = 0; i < problem->arrival_count; i++) {
        network->batches[i].boxes = problem->arrivals[i].boxes;
        if (!problem->arrivals[i].at_dc && fish_can_fill(network, plant_of(problem, i)))
            stored[count++] = i;
    }
    sort_items(stored, count, sizeof *stored, compare_arrivals, problem);
    network->night_capacity = NEW(int64_t, count);
    builder->first_night = NEW(int, problem->arrival_count);
    builder->nights = NEW(Night, count);
    for (int i = 0; i < count; i++) {
        if (i == 0 || compare_arrivals(&stored[i - 1], &stored[i], problem) != 0) {
            Night night = {plant_of(problem, stored[i]), problem->arrivals[stored[i]].day};
            builder->nights[network->night_count] = night;
            network->night_capacity[network->night_count++] = network->plant_capacity[night.plant];
        }
        builder->first_night[stored[i]] = network->night_count - 1;
    }
    host_free(stored);
}

static int end_night(const Builder *builder, const FishWay *way)
{
    const FishNetwork *network = builder->network;
    if (!fish_can_fill(network, way->plant))
        return 0;
    int end = builder->first_night[builder->reach.usable.items[way->first_match].arrival];
    while (end < network->night_count && builder->nights[end].plant == way->plant &&
           builder->nights[end].day < way->day)
        end++;
    return end;
}

static double route_weight(const FishProblem *problem, const FishOrder *order, int plant)
{
    if (order->internal_plant != FISH_BLANK)
        return 1;
    return plant == FISH_CENTRE ? problem->dc_weight : problem->direct_weight;
}

static void measure_trip(const FishNetwork *network, FishTrip *trip)
{
    const FishOrder *order = &network->problem->orders[trip->order];
    for (int d = order->first_demand; d < order->first_demand + order->demand_count; d++) {
        const FishDemand *demand = &network->problem->demands[d];
        const FishLink *links = &network->links[fish_first_link(network, trip, d)];
        int64_t boxes = 0;
        double best_worth = 0, volume = 0;
        for (int i = 0; i < demand->line_count; i++) {
            boxes += links[i].most;
            volume += links[i].worth * (double)links[i].most;
            if (links[i].most > 0)
                best_worth = max_double(best_worth, links[i].worth);
        }
        boxes = fish_min(boxes, demand->most);
        trip->most += boxes;
        trip->most_volume += min_double(volume, best_worth * (double)boxes);
    }
}

static void add_trip(Builder *builder, int index, const FishWay *way)
{
    FishNetwork *network = builder->network;
    const FishProblem *problem = network->problem;
    const FishOrder *order = &problem->orders[index];
    const FishMatch *match = builder->reach.usable.items + way->first_match;
    const FishMatch *end = match + way->match_count;
    host_check_limit(
        max_int(network->arc_count + way->match_count, network->link_count + order->line_count),
        FISH_MAX_PAIRINGS, FISH_PAIRINGS_NAME);
    RESERVE(network->trips, builder->trip_capacity, network->trip_count + 1);
    RESERVE(network->links, builder->link_capacity, network->link_count + order->line_count);
    RESERVE(network->arcs, builder->arc_capacity, network->arc_count + way->match_count);
    FishTrip trip = {.order = index,
                     .plant = way->plant,
                     .day = way->day,
                     .first_link = network->link_count,
                     .link_count = order->line_count};
    int last = end_night(builder, way);
    for (int l = order->first_line; l < order->first_line + order->line_count; l++) {
        const FishLine *line = &problem->lines[l];
        FishLink link = {.trip = network->trip_count,
                         .demand = line->demand,
                         .first_arc = network->arc_count,
                         .least = line->least,
                         .worth = line->box_value * route_weight(problem, order, way->plant)};
        for (; match < end && match->line == l; match++, link.arc_count++) {
            network->arcs[network->arc_count++] = (FishArc){
                match->arrival, network->link_count, {builder->first_night[match->arrival], last}};
            link.most += problem->arrivals[match->arrival].boxes;
        }
        link.most = fish_min(link.most, fish_min(line->most, problem->demands[line->demand].most));
        network->links[network->link_count++] = link;
    }
    measure_trip(network, &trip);
    network->trips[network->trip_count++] = trip;
    host_poll();
}

static int count_marked(const Builder *builder, int order, const FishWay *way)
{
    int count = 0;
    for (int i = 0; i < way->match_count; i++)
        count += builder->marked_by[builder->reach.usable.items[way->first_match + i].arrival] ==
                 order + 1;
    return count;
}

/* A way is pointless if another earns as much, reaches all of its fish, and needs no storage. */
static void add_trips(Builder *builder, int order)
{
    const FishProblem *problem = builder->network->problem;
    const FishReach *reach = &builder->reach;
    int direct_count = reach->way_count;
    const FishWay *centre = NULL;
    if (direct_count > 0 && reach->ways[direct_count - 1].plant == FISH_CENTRE) {
        centre = &reach->ways[--direct_count];
        for (int i = 0; i < centre->match_count; i++)
            builder->marked_by[reach->usable.items[centre->first_match + i].arrival] = order + 1;
    }
    for (int i = 0; i < direct_count; i++) {
        const FishWay *way = &reach->ways[i];
        int shared = count_marked(builder, order, way);
        if (centre && problem->direct_weight >= problem->dc_weight &&
            shared == centre->match_count && !fish_can_fill(builder->network, way->plant))
            centre = NULL;
        if (!centre || problem->dc_weight < problem->direct_weight || shared < way->match_count)
            add_trip(builder, order, way);
    }
    if (centre)
        add_trip(builder, order, centre);
}

/* An order counts as served only with a box or more. */
static void set_least(FishNetwork *network, int index)
{
    const FishProblem *problem = network->problem;
    const FishOrder *order = &problem->orders[index];
    for (int d = order->first_demand; d < order->first_demand + order->demand_count; d++) {
        int64_t least = fish_demand_least(problem, &problem->demands[d]);
        network->demand_least[d] = order->demand_count == 1 ? fish_max(least, 1) : least;
        network->choices[index].least += network->demand_least[d];
    }
}

/* Whole units make sums of priorities exact, and give ε its step. */
static void scale_priorities(FishNetwork *network)
{
    const FishProblem *problem = network->problem;
    double *priorities = NEW(double, problem->order_count), total = 0;
    for (int i = 0; i < problem->order_count; i++) {
        priorities[i] = problem->orders[i].priority;
        total += priorities[i];
    }
    double finest = max_double(total / FISH_MAX_GRAINS, DBL_MIN);
    network->priority_unit = total > 0 ? fish_grain(priorities, problem->order_count, finest) : 1;
    if (network->priority_unit == 0) {
        network->priority_unit = finest;
        network->priority_error = problem->order_count / 2.0 + 1;
    }
    for (int i = 0; i < problem->order_count; i++) {
        network->choices[i].priority = llround(priorities[i] / network->priority_unit);
        network->priority_step =
            fish_max(network->priority_step, 1 + network->choices[i].priority / SOLVER_RANGE);
    }
    host_free(priorities);
}

static void find_volume_grain(FishNetwork *network)
{
    double *worths = NEW(double, network->link_count), best = 0;
    for (int i = 0; i < network->link_count; i++) {
        worths[i] = network->links[i].worth;
        best = max_double(best, worths[i]);
    }
    network->top_worth = best > DBL_MIN ? best : 1;
    network->volume_grain =
        fish_grain(worths, network->link_count, network->top_worth / SOLVER_RANGE);
    host_free(worths);
}

FishNetwork *fish_network(const FishProblem *problem)
{
    FishNetwork *network = NEW(FishNetwork, 1);
    Builder builder = {.network = network,
                       .reach = fish_reach_new(problem),
                       .marked_by = NEW(int, problem->arrival_count)};
    network->problem = problem;
    network->plant_capacity = builder.reach.capacity;
    network->choices = NEW(FishChoice, problem->order_count);
    network->demand_least = NEW(int64_t, problem->demand_count);
    list_batches_and_nights(&builder);
    for (int order = 0; order < problem->order_count; order++) {
        FishChoice *choice = &network->choices[order];
        choice->first_trip = network->trip_count;
        fish_reach_order(&builder.reach, order);
        add_trips(&builder, order);
        choice->trip_count = network->trip_count - choice->first_trip;
        set_least(network, order);
    }
    fish_merge_batches(network);
    scale_priorities(network);
    find_volume_grain(network);
    return network;
}
