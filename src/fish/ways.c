#include "fish/ways.h"

#include "common/compare.h"
#include "common/sort.h"
#include "fish/amounts.h"

FishReach fish_reach_new(const FishProblem *problem)
{
    int64_t *capacity = NEW(int64_t, problem->plant_count);
    for (int i = 0; i < problem->arrival_count; i++) {
        const FishArrival *arrival = &problem->arrivals[i];
        if (!arrival->at_dc && arrival->day < problem->days)
            capacity[problem->lots[arrival->lot].plant] += arrival->boxes;
    }
    for (int plant = 0; plant < problem->plant_count; plant++) {
        int64_t room = problem->plants[plant].capacity;
        capacity[plant] = room < capacity[plant] ? room : FISH_UNLIMITED;
    }
    return (FishReach){.problem = problem, .capacity = capacity};
}

int64_t fish_demand_least(const FishProblem *problem, const FishDemand *demand)
{
    int64_t sum = 0;
    for (int i = 0; i < demand->line_count; i++)
        sum += problem->lines[demand->first_line + i].least;
    return fish_max(sum, demand->least);
}

int64_t fish_demand_most(const FishProblem *problem, const FishDemand *demand)
{
    int64_t sum = 0;
    for (int i = 0; i < demand->line_count; i++)
        sum += problem->lines[demand->first_line + i].most;
    return fish_min(sum, demand->most);
}

/* The position of the first item that is not below `item`. */
static int position_in(FishSet set, int item)
{
    int low = 0, high = set.count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (set.items[middle] < item)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int fish_count_shared(FishSet a, FishSet b)
{
    int shared = 0;
    for (int i = 0; i < a.count; i++) {
        int at = position_in(b, a.items[i]);
        shared += at < b.count && b.items[at] == a.items[i];
    }
    return shared;
}

int fish_dispatch_day(const FishProblem *problem, const FishOrder *order, int plant,
                      const FishArrival *arrival)
{
    int home = problem->lots[arrival->lot].plant, day = arrival->day;
    bool from_dc = plant == FISH_CENTRE;
    if (order->internal_plant != FISH_BLANK && order->internal_plant != plant)
        return FISH_NO_DAY;
    if (arrival->at_dc ? !from_dc : day > problem->days)
        return FISH_NO_DAY;
    if (from_dc && !arrival->at_dc)
        day += problem->plants[home].lead_days;
    day = max_int(day, order->first_day);
    const FishDays *list = from_dc ? &order->dc_days : &order->direct_days;
    if (list->listed) {
        int at = position_in(list->days, day);
        if (at == list->days.count)
            return FISH_NO_DAY;
        day = list->days.items[at];
    }
    int last = min_int(order->last_day, from_dc ? problem->dc_days : problem->days);
    return day <= last ? day : FISH_NO_DAY;
}

static void add_match(FishMatches *matches, FishMatch match)
{
    if (matches->count == matches->capacity)
        host_check_limit(matches->count + 1.0, FISH_MAX_PAIRINGS, FISH_PAIRINGS_NAME);
    RESERVE(matches->items, matches->capacity, matches->count + 1);
    matches->items[matches->count++] = match;
}

/* Zero for lots that agree with the traits which `wanted` names before its first blank. */
static int compare_leading(FishKind lot, FishKind wanted)
{
    for (int t = 0; t < FISH_TRAITS && wanted.trait[t] != FISH_BLANK; t++)
        if (lot.trait[t] != wanted.trait[t])
            return COMPARE(lot.trait[t], wanted.trait[t]);
    return 0;
}

static int first_lot(const FishProblem *problem, FishKind wanted)
{
    int low = 0, high = problem->lot_count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (compare_leading(problem->lots[middle].kind, wanted) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool fish_covers(FishKind wanted, FishKind fish)
{
    for (int t = 0; t < FISH_TRAITS; t++)
        if (wanted.trait[t] != FISH_BLANK && wanted.trait[t] != fish.trait[t])
            return false;
    return true;
}

/* Blanks sort first, so of the lines that cover a kind, the greatest names it most closely. */
static bool counts_for(const FishProblem *problem, const FishOrder *order, int line, FishKind fish)
{
    const FishKind *own = &problem->lines[line].kind;
    if (!fish_covers(*own, fish))
        return false;
    if (fish_compare_kinds(own, &fish) == 0)
        return true;
    for (int i = order->first_line; i < order->first_line + order->line_count; i++)
        if (fish_covers(problem->lines[i].kind, fish) &&
            fish_compare_kinds(&problem->lines[i].kind, own) > 0)
            return false;
    return true;
}

static void match_line(FishReach *reach, const FishOrder *order, int line)
{
    const FishProblem *problem = reach->problem;
    FishKind wanted = problem->lines[line].kind;
    for (int l = first_lot(problem, wanted);
         l < problem->lot_count && compare_leading(problem->lots[l].kind, wanted) == 0; l++) {
        const FishLot *lot = &problem->lots[l];
        host_poll();
        if (!counts_for(problem, order, line, lot->kind))
            continue;
        bool accepted = fish_count_shared(order->certificates, lot->certificates) ==
                            order->certificates.count &&
                        fish_count_shared(order->refused_diseases, lot->diseases) == 0;
        /* The latest fish first, as it needs the least storage. */
        for (int i = lot->first_arrival + lot->arrival_count - 1; i >= lot->first_arrival; i--) {
            if (problem->arrivals[i].boxes == 0)
                continue;
            add_match(&reach->of_kind, (FishMatch){i, line});
            if (accepted)
                add_match(&reach->accepted, (FishMatch){i, line});
        }
    }
}

int64_t fish_least_stored(const FishProblem *problem, const FishOrder *order,
                          const FishMatch *matches, int count, int night)
{
    const FishMatch *match = matches, *end = matches + count;
    int64_t stored = 0, boxes = 0, fresh_boxes = 0;
    host_poll();
    for (int d = order->first_demand; d < order->first_demand + order->demand_count; d++) {
        const FishDemand *demand = &problem->demands[d];
        int64_t all = 0, fresh = 0, stored_for_lines = 0;
        for (int l = demand->first_line; l < demand->first_line + demand->line_count; l++) {
            const FishLine *line = &problem->lines[l];
            int64_t line_all = 0, line_fresh = 0;
            for (; match < end && match->line == l; match++) {
                const FishArrival *arrival = &problem->arrivals[match->arrival];
                line_all += arrival->boxes;
                line_fresh += arrival->day > night ? arrival->boxes : 0;
            }
            if (line_all < line->least)
                return FISH_TOO_LITTLE;
            all += fish_min(line_all, line->most);
            fresh += fish_min(line_fresh, line->most);
            stored_for_lines += fish_max(0, line->least - line_fresh);
        }
        all = fish_min(all, demand->most);
        if (all < fish_demand_least(problem, demand))
            return FISH_TOO_LITTLE;
        stored += fish_max(stored_for_lines, demand->least - fresh);
        boxes += all;
        fresh_boxes += fish_min(fresh, demand->most);
    }
    /* Even an order with no minimum is served only if it gets a box. */
    return boxes > 0 ? fish_max(stored, fresh_boxes == 0) : FISH_TOO_LITTLE;
}

/* Exact, because all that an order takes from earlier days is in store on the last night. */
static bool suffices(const FishReach *reach, const FishOrder *order, const FishWay *way)
{
    int64_t stored =
        fish_least_stored(reach->problem, order, reach->usable.items + way->first_match,
                          way->match_count, way->day - 1);
    return stored != FISH_TOO_LITTLE &&
           (way->plant == FISH_CENTRE || stored <= reach->capacity[way->plant]);
}

static void try_way(FishReach *reach, const FishOrder *order, FishWay way, const FishMatch *matches,
                    int count)
{
    bool fresh_only = way.plant != FISH_CENTRE && reach->capacity[way.plant] == 0;
    way.first_match = reach->usable.count;
    for (int i = 0; i < count; i++) {
        const FishArrival *arrival = &reach->problem->arrivals[matches[i].arrival];
        int day = fish_dispatch_day(reach->problem, order, way.plant, arrival);
        if (day != FISH_NO_DAY && day <= way.day && (!fresh_only || arrival->day == way.day))
            add_match(&reach->usable, matches[i]);
    }
    way.match_count = reach->usable.count - way.first_match;
    if (!suffices(reach, order, &way)) {
        reach->usable.count = way.first_match;
        return;
    }
    RESERVE(reach->ways, reach->way_capacity, reach->way_count + 1);
    reach->ways[reach->way_count++] = way;
}

/* Only a day on which more fish becomes available can help; with room for all, only the last. */
static void try_place(FishReach *reach, const FishOrder *order, int plant, const FishMatch *matches,
                      int count)
{
    bool roomy = plant == FISH_CENTRE || reach->capacity[plant] == FISH_UNLIMITED;
    for (int before = INT32_MAX;;) {
        int latest = FISH_NO_DAY;
        for (int i = 0; i < count; i++) {
            int day = fish_dispatch_day(reach->problem, order, plant,
                                        &reach->problem->arrivals[matches[i].arrival]);
            if (day < before)
                latest = max_int(latest, day);
        }
        if (latest == FISH_NO_DAY)
            return;
        try_way(reach, order, (FishWay){.plant = plant, .day = latest}, matches, count);
        if (roomy)
            return;
        before = latest;
    }
}

static int plant_of(const FishProblem *problem, const FishMatch *match)
{
    return problem->lots[problem->arrivals[match->arrival].lot].plant;
}

static int compare_plants(const void *a, const void *b, const void *problem)
{
    return COMPARE(plant_of(problem, a), plant_of(problem, b));
}

void fish_reach_order(FishReach *reach, int index)
{
    const FishProblem *problem = reach->problem;
    const FishOrder *order = &problem->orders[index];
    host_poll();
    reach->of_kind.count = reach->accepted.count = reach->usable.count = reach->way_count = 0;
    for (int line = order->first_line; line < order->first_line + order->line_count; line++)
        if (problem->lines[line].most > 0)
            match_line(reach, order, line);
    int count = reach->accepted.count;
    if (count == 0)
        return;
    FishMatch *by_plant = COPY(reach->accepted.items, count);
    sort_items(by_plant, count, sizeof *by_plant, compare_plants, problem);
    for (int first = 0, end = 0; first < count; first = end) {
        int plant = plant_of(problem, &by_plant[first]);
        while (end < count && plant_of(problem, &by_plant[end]) == plant)
            end++;
        try_place(reach, order, plant, by_plant + first, end - first);
    }
    host_free(by_plant);
    try_place(reach, order, FISH_CENTRE, reach->accepted.items, count);
}
