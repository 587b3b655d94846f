#include "fish/stock.h"

#include "common/compare.h"
#include "common/sort.h"
#include "fish/amounts.h"

static int compare_movements(const void *left, const void *right, const void *context)
{
    const FishMovement *a = left, *b = right;
    (void)context;
    return a->lot != b->lot ? COMPARE(a->lot, b->lot) : COMPARE(a->day, b->day);
}

static int lead_days(const FishProblem *problem, int lot)
{
    return problem->plants[problem->lots[lot].plant].lead_days;
}

static FishLedger list_movements(const FishProblem *problem, const FishPlan *plan)
{
    FishMovement *all = NEW(FishMovement, 2 * (size_t)problem->arrival_count + plan->count);
    int count = 0;
    for (int i = 0; i < problem->arrival_count; i++) {
        const FishArrival *arrival = &problem->arrivals[i];
        int lot = arrival->lot, day = arrival->day;
        host_poll();
        if (arrival->at_dc && day <= problem->dc_days)
            all[count++] = (FishMovement){.lot = lot, .day = day, .dc_arrivals = arrival->boxes};
        if (!arrival->at_dc && day <= problem->days) {
            all[count++] = (FishMovement){.lot = lot, .day = day, .plant_arrivals = arrival->boxes};
            all[count++] = (FishMovement){.lot = lot, .day = day + lead_days(problem, lot)};
        }
    }
    for (int i = 0; i < plan->count; i++) {
        const FishDelivery *delivery = &plan->deliveries[i];
        FishMovement *out = &all[count++];
        host_poll();
        *out = (FishMovement){.lot = delivery->lot, .day = delivery->day};
        *(delivery->route == FISH_DC ? &out->dc_deliveries : &out->plant_deliveries) =
            delivery->boxes;
    }
    return (FishLedger){all, count};
}

static void join_days(FishLedger *ledger)
{
    FishMovement *all = ledger->movements;
    int kept = 0;
    sort_items(all, ledger->count, sizeof *all, compare_movements, NULL);
    for (int i = 0; i < ledger->count; i++) {
        if (kept == 0 || compare_movements(&all[kept - 1], &all[i], NULL) != 0) {
            all[kept++] = all[i];
            continue;
        }
        all[kept - 1].plant_arrivals += all[i].plant_arrivals;
        all[kept - 1].dc_arrivals += all[i].dc_arrivals;
        all[kept - 1].plant_deliveries += all[i].plant_deliveries;
        all[kept - 1].dc_deliveries += all[i].dc_deliveries;
    }
    ledger->count = kept;
}

static void balance_lot(FishMovement *days, int count, int lead)
{
    /* Backwards: what the plant must have each evening for its later deliveries. */
    int64_t needed = 0;
    for (int i = count - 1; i >= 0; i--) {
        days[i].plant_stock = needed;
        needed += days[i].plant_deliveries - days[i].plant_arrivals;
        needed = needed > 0 ? needed : 0;
    }
    int64_t at_plant = 0, in_transit = 0, at_dc = 0;
    for (int i = 0, receipt = 0; i < count; i++) {
        at_plant += days[i].plant_arrivals - days[i].plant_deliveries;
        if (at_plant > days[i].plant_stock) {
            days[i].transfers = at_plant - days[i].plant_stock;
            while (days[receipt].day < days[i].day + lead)
                receipt++;
            days[receipt].transfers_received = days[i].transfers;
        }
        at_plant -= days[i].transfers;
        at_dc += days[i].dc_arrivals + days[i].transfers_received - days[i].dc_deliveries;
        in_transit += days[i].transfers - days[i].transfers_received;
        days[i].plant_stock = at_plant;
        days[i].in_transit = in_transit;
        days[i].dc_stock = at_dc;
    }
}

FishLedger fish_ledger(const FishProblem *problem, const FishPlan *plan)
{
    FishLedger ledger = list_movements(problem, plan);
    join_days(&ledger);
    for (int first = 0, end = 0; first < ledger.count; first = end) {
        int lot = ledger.movements[first].lot;
        host_poll();
        while (end < ledger.count && ledger.movements[end].lot == lot)
            end++;
        balance_lot(ledger.movements + first, end - first, lead_days(problem, lot));
    }
    return ledger;
}

/* `days` starts with the lot's last day. What is anywhere that evening is lost, and stays put. */
static void write_off(FishMovement *days, int count, int lead)
{
    int64_t at_plant = fish_max(days[0].plant_stock, 0);
    int64_t elsewhere = fish_max(days[0].in_transit + days[0].dc_stock, 0);
    days[0].expired = at_plant + elsewhere;
    if (lead > 0)
        days[0].transfers = 0;
    for (int i = 0; i < count; i++) {
        days[i].plant_stock -= at_plant;
        days[i].dc_stock += days[i].in_transit - elsewhere;
        days[i].in_transit = 0;
    }
}

void fish_lot_days(const FishProblem *problem, const FishLedger *ledger, int *next, int lot,
                   FishMovement *days)
{
    FishMovement last = {0};
    for (int day = 1; day <= problem->dc_days; day++) {
        FishMovement today = {.lot = lot, .day = day};
        for (; *next < ledger->count &&
               compare_movements(&ledger->movements[*next], &today, NULL) <= 0;
             ++*next)
            if (ledger->movements[*next].lot == lot)
                last = ledger->movements[*next];
        today.plant_stock = last.plant_stock;
        today.in_transit = last.in_transit;
        today.dc_stock = last.dc_stock;
        days[day - 1] = last.day == day ? last : today;
    }
    int expires = max_int(problem->lots[lot].expires, 1);
    if (expires <= problem->dc_days)
        write_off(days + expires - 1, problem->dc_days - expires + 1, lead_days(problem, lot));
    host_poll();
}

static int compare_storage(const void *left, const void *right, const void *context)
{
    const FishStorage *a = left, *b = right;
    (void)context;
    return a->plant != b->plant ? COMPARE(a->plant, b->plant) : COMPARE(a->day, b->day);
}

FishStorage *fish_storage(const FishProblem *problem, const FishLedger *ledger, int *count)
{
    FishStorage *changes = NEW(FishStorage, ledger->count);
    int change_count = 0;
    int64_t before = 0; /* every lot ends with nothing at the plant */
    for (int i = 0; i < ledger->count; i++) {
        const FishMovement *movement = &ledger->movements[i];
        int64_t held = movement->plant_stock > 0 ? movement->plant_stock : 0;
        if (held != before)
            changes[change_count++] =
                (FishStorage){problem->lots[movement->lot].plant, movement->day, held - before};
        before = held;
    }
    sort_items(changes, change_count, sizeof *changes, compare_storage, NULL);
    int64_t level = 0;
    *count = 0;
    for (int i = 0; i < change_count; i++) {
        level += changes[i].boxes;
        if (i + 1 == change_count || compare_storage(&changes[i], &changes[i + 1], NULL) != 0)
            changes[(*count)++] = (FishStorage){changes[i].plant, changes[i].day, level};
    }
    return changes;
}

int64_t fish_peak_storage(const FishStorage *levels, int count, int plant, int first, int end)
{
    int low = 0, high = count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (compare_storage(&levels[middle], &(FishStorage){plant, first}, NULL) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    int64_t peak = low > 0 && levels[low - 1].plant == plant ? levels[low - 1].boxes : 0;
    for (int i = low; i < count && levels[i].plant == plant && levels[i].day < end; i++)
        peak = fish_max(peak, levels[i].boxes);
    return peak;
}
