#include "fish/check_stock.h"

#include <inttypes.h>

#include "fish/stock.h"
#include "fish/wording.h"

static void report_shortage(const FishProblem *problem, FishVerdict *verdict,
                            const FishMovement *movement, const char *place, int64_t stock)
{
    const FishLot *lot = &problem->lots[movement->lot];
    const char *message =
        host_format("%s is %s of %s short on %s", place, fish_boxes_text(-stock),
                    fish_kind_text(problem, lot->kind), fish_day_text(problem, movement->day));
    fish_report(verdict, (FishViolation){"shortage", FISH_BLANK, movement->lot, lot->plant,
                                         movement->day, message});
}

/* (6)–(9) */
static void check_balances(const FishProblem *problem, FishVerdict *verdict,
                           const FishLedger *ledger)
{
    for (int i = 0; i < ledger->count; i++) {
        const FishMovement *movement = &ledger->movements[i];
        host_poll();
        if (movement->plant_stock < 0 && movement->plant_deliveries > 0)
            report_shortage(problem, verdict, movement,
                            fish_plant_text(problem, problem->lots[movement->lot].plant),
                            movement->plant_stock);
        if (movement->dc_stock < 0 && movement->dc_deliveries > 0)
            report_shortage(problem, verdict, movement, "the centre", movement->dc_stock);
    }
}

/* (5) */
static void check_storage(const FishProblem *problem, FishVerdict *verdict,
                          const FishLedger *ledger)
{
    int count;
    FishStorage *levels = fish_storage(problem, ledger, &count);
    for (const FishStorage *level = levels; level < levels + count; level++) {
        int64_t capacity = problem->plants[level->plant].capacity;
        host_poll();
        if (level->boxes <= capacity)
            continue;
        const char *message =
            host_format("%s must keep %s after %s, but has room for %" PRId64,
                        fish_plant_text(problem, level->plant), fish_boxes_text(level->boxes),
                        fish_day_text(problem, level->day), capacity);
        fish_report(verdict, (FishViolation){"capacity", FISH_BLANK, FISH_BLANK, level->plant,
                                             level->day, message});
    }
    host_free(levels);
}

void fish_check_stock(const FishProblem *problem, const FishPlan *plan, FishVerdict *verdict)
{
    FishLedger ledger = fish_ledger(problem, plan);
    check_balances(problem, verdict, &ledger);
    check_storage(problem, verdict, &ledger);
    host_free(ledger.movements);
}
