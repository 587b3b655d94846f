#include "fish/promises/keeper.h"

#include "common/compare.h"

int fish_compare_kept(FishKept a, FishKept b)
{
    for (int m = 0; m < FISH_KEPT_MEASURES; m++)
        if (a.of[m] != b.of[m])
            return COMPARE(a.of[m], b.of[m]);
    return 0;
}

static void prove_ideal(FishKeeper *keeper)
{
    while (!fish_keeper_done(keeper) &&
           keeper->kept.of[keeper->proven] >= keeper->ideal.of[keeper->proven])
        keeper->proven++;
}

void fish_keeper_prove(FishKeeper *keeper)
{
    keeper->proven++;
    prove_ideal(keeper);
}

bool fish_keeper_offer(FishKeeper *keeper)
{
    const FishFlow *flow = keeper->search->flow;
    if (keeper->best.picks != NULL && fish_compare_kept(fish_flow_kept(flow), keeper->kept) <= 0)
        return false;
    host_free(keeper->best.picks);
    keeper->best = fish_flow_plan(flow, keeper->bound.orders, keeper->bound.count);
    keeper->kept = fish_flow_kept(flow);
    prove_ideal(keeper);
    return true;
}

bool fish_keeper_offer_draft(FishKeeper *keeper, FishPoint draft)
{
    FishFlow *flow = keeper->search->flow;
    bool taken = fish_flow_load_draft(flow, &draft, keeper->bound.orders, keeper->bound.count) &&
                 fish_keeper_offer(keeper);
    fish_flow_undo(flow, 0);
    host_free(draft.picks);
    return taken;
}
