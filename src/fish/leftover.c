#include "fish/leftover.h"

#include "common/compare.h"
#include "fish/amounts.h"
#include "fish/stock.h"

struct FishSpare {
    FishProblem left; /* its arrivals hold what is spare for the way in hand */
    FishLedger ledger;
    int *first_movement; /* by lot, and one more */
    int64_t *dc_floor;   /* by movement: the lot's lowest stock at the centre from then on */
    FishStorage *levels;
    int *first_level; /* by plant, and one more */
};

static void index_movements(FishSpare *spare)
{
    const FishMovement *movements = spare->ledger.movements;
    int count = spare->ledger.count;
    spare->first_movement = NEW(int, spare->left.lot_count + 1);
    spare->dc_floor = NEW(int64_t, count);
    for (int i = count - 1; i >= 0; i--) {
        host_poll();
        spare->dc_floor[i] = fish_max(0, movements[i].dc_stock);
        if (spare->first_movement[movements[i].lot + 1]++ > 0)
            spare->dc_floor[i] = fish_min(spare->dc_floor[i], spare->dc_floor[i + 1]);
    }
    for (int lot = 0; lot < spare->left.lot_count; lot++)
        spare->first_movement[lot + 1] += spare->first_movement[lot];
}

FishSpare *fish_spare(const FishProblem *problem, const FishPlan *plan)
{
    FishSpare *spare = NEW(FishSpare, 1);
    int level_count;
    spare->left = *problem;
    spare->left.arrivals = COPY(problem->arrivals, problem->arrival_count);
    spare->ledger = fish_ledger(problem, plan);
    index_movements(spare);
    spare->levels = fish_storage(problem, &spare->ledger, &level_count);
    spare->first_level = NEW(int, problem->plant_count + 1);
    for (int i = 0; i < level_count; i++)
        spare->first_level[spare->levels[i].plant + 1]++;
    for (int plant = 0; plant < problem->plant_count; plant++)
        spare->first_level[plant + 1] += spare->first_level[plant];
    return spare;
}

/* The lot's last movement up to that day. There must be one. */
static int movement_on(const FishSpare *spare, int lot, int day)
{
    int low = spare->first_movement[lot], high = spare->first_movement[lot + 1] - 1;
    while (low < high) {
        int middle = (low + high + 1) / 2;
        if (spare->ledger.movements[middle].day <= day)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

/*
 * A plant can keep what it would send to the centre, as far as the centre can do without it. A
 * lot's matches come latest first, and the latest fish needs the least room.
 */
static void set_spare_boxes(FishSpare *spare, const FishWay *way, const FishMatch *matches)
{
    int64_t allowed = 0;
    for (int i = 0, lot = -1; i < way->match_count; i++) {
        FishArrival *arrival = &spare->left.arrivals[matches[i].arrival];
        int64_t offered = FISH_UNLIMITED;
        int day = way->day;
        host_poll();
        if (arrival->lot != lot)
            allowed = FISH_UNLIMITED;
        lot = arrival->lot;
        if (way->plant != FISH_CENTRE) {
            offered = spare->ledger.movements[movement_on(spare, lot, arrival->day)].transfers;
            day = arrival->day + spare->left.plants[way->plant].lead_days;
        }
        allowed = fish_min(allowed, spare->dc_floor[movement_on(spare, lot, day)]);
        arrival->boxes = fish_min(offered, allowed);
        allowed -= arrival->boxes;
    }
}

static FishFit fit_way(FishSpare *spare, const FishOrder *order, const FishWay *way,
                       const FishMatch *matches)
{
    const FishProblem *left = &spare->left;
    set_spare_boxes(spare, way, matches);
    int64_t capacity =
        way->plant == FISH_CENTRE ? FISH_UNLIMITED : left->plants[way->plant].capacity;
    int64_t stored = fish_least_stored(left, order, matches, way->match_count, way->day - 1);
    if (stored == FISH_TOO_LITTLE || stored > capacity)
        return FISH_LACKS_FISH;
    if (capacity == FISH_UNLIMITED)
        return FISH_FITS;
    /* The order needs more room each night, so the last night of each level decides. */
    const FishStorage *end = spare->levels + spare->first_level[way->plant + 1];
    for (const FishStorage *level = spare->levels + spare->first_level[way->plant];
         level + 1 < end && level->day < way->day; level++)
        if (fish_least_stored(left, order, matches, way->match_count,
                              min_int(level[1].day, way->day) - 1) >
            fish_max(0, capacity - level->boxes))
            return FISH_LACKS_ROOM;
    return FISH_FITS;
}

FishFit fish_spare_fit(FishSpare *spare, const FishReach *reach, int order)
{
    FishFit best = FISH_LACKS_FISH;
    for (const FishWay *way = reach->ways; way < reach->ways + reach->way_count && best < FISH_FITS;
         way++) {
        FishFit fit =
            fit_way(spare, &spare->left.orders[order], way, reach->usable.items + way->first_match);
        best = fit > best ? fit : best;
    }
    return best;
}
