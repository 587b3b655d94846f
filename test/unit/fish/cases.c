#include "fish/cases.h"

#include <string.h>

#include "common/compare.h"
#include "common/random.h"
#include "common/sort.h"
#include "fish/check.h"

static const char *const NAMES[] = {"a", "b", "c", "d", "e", "f"};

static bool one_in(Random *random, int count)
{
    return random_below(random, count) == 0;
}

static FishSet random_set(Random *random, int first, int last, int rarity)
{
    int *items = NEW(int, last - first + 1), count = 0;
    for (int item = first; item <= last; item++)
        if (one_in(random, rarity))
            items[count++] = item;
    return (FishSet){items, count};
}

static int compare_lots(const void *a, const void *b, const void *context)
{
    (void)context;
    return fish_compare_kinds(&((const FishLot *)a)->kind, &((const FishLot *)b)->kind);
}

static void add_supply(FishProblem *problem, WeekShape shape, Random *random)
{
    const int64_t capacities[] = {0, FISH_UNLIMITED, 1 + shape.arrival_boxes / 3,
                                  1 + shape.arrival_boxes / 2};
    for (int i = 0; i < shape.plants; i++) {
        FishPlant *plant = &problem->plants[i];
        plant->name = NAMES[i];
        plant->lead_days = random_between(random, 0, 2);
        plant->capacity = capacities[random_below(random, shape.storage ? 4 : 2)];
        problem->dc_days = max_int(problem->dc_days, shape.days + plant->lead_days);
    }
    for (FishLot *lot = problem->lots; lot < problem->lots + shape.lots; lot++) {
        lot->kind.trait[FISH_SPECIES] = random_below(random, shape.species);
        lot->kind.trait[FISH_SIZE] = random_below(random, shape.sizes);
        lot->plant = random_below(random, shape.plants);
        lot->certificates = random_set(random, 0, 1, 2);
        lot->diseases = random_set(random, 0, 1, 4);
    }
    sort_items(problem->lots, shape.lots, sizeof(FishLot), compare_lots, NULL);
    for (int l = 0; l < shape.lots; l++) {
        FishLot *lot = &problem->lots[l];
        lot->first_arrival = problem->arrival_count;
        for (int day = random_between(random, 1, shape.days); day <= shape.days + 1; day++) {
            FishArrival *arrival = &problem->arrivals[problem->arrival_count++];
            *arrival = (FishArrival){l, day, one_in(random, 8), 0};
            arrival->boxes =
                random_between(random, 1 + shape.arrival_boxes / 3, shape.arrival_boxes);
            if (++lot->arrival_count == 2 || shape.pool || !one_in(random, 3))
                break;
        }
    }
}

static void add_demand(FishProblem *problem, WeekShape shape, int species, Random *random)
{
    const double fills[] = {1, 1, 0.9, 0.6, 0.5, 0}, values[] = {1, 1.5, 2, 0.25};
    FishDemand *demand = &problem->demands[problem->demand_count];
    double value = shape.values ? values[random_below(random, 4)] : 1;
    int first = random_between(random, FISH_BLANK, shape.sizes - 1);
    int last = shape.several_rows ? random_between(random, first, shape.sizes - 1) : first;
    demand->first_line = problem->line_count;
    for (int size = first; size <= last; size++, demand->line_count++) {
        FishLine *line = &problem->lines[problem->line_count++];
        *line =
            (FishLine){{{species, FISH_BLANK, size}}, problem->demand_count, .box_value = value};
        line->most = random_between(random, 1 + shape.order_boxes / 5, shape.order_boxes);
        line->least = one_in(random, 5) ? 1 + line->most / 5 : 0;
        if (shape.row_values)
            line->box_value = values[random_below(random, 4)];
        demand->most += line->most;
    }
    if (demand->line_count > 1 && !one_in(random, 3))
        demand->most = (demand->most + 1) / 2;
    demand->least = fish_least_boxes(fills[random_below(random, 6)], demand->most);
    problem->demand_count++;
}

static void add_terms(FishOrder *order, WeekShape shape, Random *random)
{
    if (one_in(random, 2)) {
        order->first_day = random_between(random, 1, shape.days);
        order->last_day = order->first_day + random_below(random, 3);
    }
    order->direct_days.listed = one_in(random, 5);
    order->direct_days.days = random_set(random, 1, shape.days, 2);
    order->dc_days.listed = one_in(random, 5);
    order->dc_days.days = random_set(random, 1, shape.days + 2, 2);
    if (one_in(random, 6))
        order->internal_plant = random_below(random, shape.plants);
    order->certificates = random_set(random, 0, 1, 10);
    order->refused_diseases = random_set(random, 0, 1, 6);
}

static void add_order(FishProblem *problem, WeekShape shape, Random *random)
{
    FishOrder *order = &problem->orders[problem->order_count];
    *order = (FishOrder){.name = host_format("%d", problem->order_count++),
                         .first_demand = problem->demand_count,
                         .first_line = problem->line_count,
                         .first_day = 1,
                         .last_day = INT32_MAX,
                         .internal_plant = FISH_BLANK};
    order->priority = random_below(random, 12) / 4.0;
    order->required = shape.required && one_in(random, 3);
    if (!shape.pool)
        add_terms(order, shape, random);
    int species = random_between(random, one_in(random, 4) ? FISH_BLANK : 0, shape.species - 1);
    do
        add_demand(problem, shape, species, random);
    while (shape.several_rows && ++species < shape.species && one_in(random, 3));
    order->demand_count = problem->demand_count - order->first_demand;
    order->line_count = problem->line_count - order->first_line;
}

FishProblem *random_week(WeekShape shape, int seed)
{
    const double weights[][2] = {{1, 0.9}, {1, 0.99}, {1, 1}, {0.8, 1}, {0.7, 0.5}};
    Random random = random_from_seed(seed);
    FishProblem *problem = NEW(FishProblem, 1);
    int demands = shape.orders * (shape.species + 1);
    *problem = (FishProblem){.orders = NEW(FishOrder, shape.orders),
                             .demands = NEW(FishDemand, demands),
                             .lines = NEW(FishLine, demands * (shape.sizes + 1)),
                             .lots = NEW(FishLot, shape.lots),
                             .arrivals = NEW(FishArrival, 2 * shape.lots),
                             .plants = NEW(FishPlant, shape.plants),
                             .lot_count = shape.lots,
                             .plant_count = shape.plants,
                             .days = shape.days,
                             .direct_weight = weights[seed % LENGTH_OF(weights)][0],
                             .dc_weight = weights[seed % LENGTH_OF(weights)][1],
                             .trait_names = {NAMES, NAMES, NAMES},
                             .farm_names = NAMES,
                             .certificate_names = NAMES,
                             .disease_names = NAMES};
    add_supply(problem, shape, &random);
    while (problem->order_count < shape.orders)
        add_order(problem, shape, &random);
    return problem;
}

/* Returns the number of broken rules other than "required", and sets the plan's worth if none is.
 */
static int judge(const FishProblem *problem, const FishDelivery *deliveries, int count,
                 Worth *worth)
{
    HostScope *scope = host_scope_begin();
    FishPlan plan = {COPY(deliveries, count), count};
    fish_plan_sort(&plan);
    FishVerdict verdict = fish_check(problem, &plan);
    int broken = 0;
    for (int i = 0; i < verdict.count; i++)
        broken += strcmp(verdict.violations[i].rule, "required") != 0;
    *worth = (Worth){verdict.count == 0 ? verdict.volume : -1, verdict.priority};
    host_scope_end(scope);
    return broken;
}

bool is_possible(const FishProblem *problem, const FishDelivery *deliveries, int count)
{
    return judge(problem, deliveries, count, &(Worth){0}) == 0;
}

/* Counts through all amounts of the lots that add up to `most` or less. False after the last. */
static bool next_amounts(int *boxes, int lots, int most)
{
    int sum = 0;
    for (int lot = 0; lot < lots; lot++)
        sum += boxes[lot];
    for (int lot = 0; lot < lots; lot++) {
        if (sum < most) {
            boxes[lot]++;
            return true;
        }
        sum -= boxes[lot];
        boxes[lot] = 0;
    }
    return false;
}

static void list_servings(const FishProblem *problem, int index, BruteForce *result)
{
    const FishOrder *order = &problem->orders[index];
    bool internal = order->internal_plant != FISH_BLANK;
    int most = 0, capacity = 0, *count = &result->serving_counts[index];
    for (int d = 0; d < order->demand_count; d++)
        most += (int)problem->demands[order->first_demand + d].most;
    for (int boxes[TINY_LOTS] = {0}; next_amounts(boxes, problem->lot_count, most);)
        for (FishRoute route = 0; route < FISH_ROUTES; route++)
            for (int day = 1; day <= problem->dc_days && internal == (route == FISH_INTERNAL);
                 day++) {
                Serving serving = {0};
                for (int lot = 0; lot < problem->lot_count; lot++)
                    if (boxes[lot] > 0)
                        serving.deliveries[serving.count++] =
                            (FishDelivery){index, lot, day, route, boxes[lot]};
                if (!is_possible(problem, serving.deliveries, serving.count))
                    continue;
                RESERVE(result->servings[index], capacity, *count + 1);
                result->servings[index][(*count)++] = serving;
            }
}

/* `best` has the most volume for each priority, in quarters. */
static void try_plans(const FishProblem *problem, const BruteForce *result, int first_order,
                      FishDelivery *plan, int count, double *best)
{
    Worth worth;
    if (judge(problem, plan, count, &worth) > 0)
        return;
    best[(int)(4 * worth.priority)] = max_double(best[(int)(4 * worth.priority)], worth.volume);
    for (int order = first_order; order < problem->order_count; order++)
        for (int i = 0; i < result->serving_counts[order]; i++) {
            const Serving *serving = &result->servings[order][i];
            memcpy(plan + count, serving->deliveries, serving->count * sizeof *plan);
            try_plans(problem, result, order + 1, plan, count + serving->count, best);
        }
}

BruteForce list_all_servings(const FishProblem *problem)
{
    BruteForce result = {NEW(Serving *, problem->order_count), NEW(int, problem->order_count)};
    for (int order = 0; order < problem->order_count; order++)
        list_servings(problem, order, &result);
    return result;
}

BruteForce brute_force(const FishProblem *problem)
{
    int levels = 12 * problem->order_count;
    BruteForce result = list_all_servings(problem);
    result.front = NEW(Worth, levels);
    double *best = NEW(double, levels);
    for (int level = 0; level < levels; level++)
        best[level] = -1;
    try_plans(problem, &result, 0, NEW(FishDelivery, TINY_LOTS * problem->order_count), 0, best);
    for (int level = 0; level < levels; level++) {
        bool beaten = best[level] < 0;
        for (int higher = level + 1; higher < levels; higher++)
            beaten |= best[higher] > best[level] - 1e-9;
        if (!beaten)
            result.front[result.front_count++] = (Worth){best[level], level / 4.0};
    }
    return result;
}
