/*
 * The time left idle up to a period can only rise, and should stay near the time available so far
 * less the work due so far: above that is backlog, below it stock. This is isotonic regression
 * with an asymmetric absolute loss, which a heap of the loss's kinks solves in one pass.
 */
#include "production/identical/shop/late.h"

#include "common/compare.h"

/* A kink's key is its idle time, and its value the change of slope there. */
Heap lots_late_heap_new(const Shop *shop)
{
    return heap_new(4 * shop->period_count + 1);
}

/* Adds the loss of a period that is best served by `ideal`; returns the rise of the least loss. */
static inline double add_loss(Heap *heap, double ideal, double holding, double backlog)
{
    double rise = 0, left = backlog;
    while (left > 0 && heap->items[0].key > ideal) {
        HeapItem *top = &heap->items[0];
        double taken = min_double(left, top->value);
        rise += taken * (top->key - ideal);
        left -= taken;
        top->value -= taken;
        if (top->value <= 0)
            heap_pop(heap);
    }
    if (ideal > 0)
        heap_push(heap, (HeapItem){ideal, holding + backlog - left});
    return rise;
}

/* The loss of having made more or less than `target`. Of two in a period, the lower goes first. */
static inline double add_target(const Shop *shop, int j, Heap *heap, double offered, double target,
                                double holding, double backlog)
{
    double below = shop_usable(shop, j, target), unit_time = shop->products[j].unit_time;
    if (target - below <= shop->tolerance)
        return add_loss(heap, offered - target, holding, backlog);
    /* On whole units, a kink between two of them equals a blend of kinks at both. */
    double up = (target - below) / unit_time, down = 1 - up;
    double rise = add_loss(heap, offered - below, down * holding, down * backlog);
    return rise + add_loss(heap, offered - below - unit_time, up * holding, up * backlog);
}

/* Turns the best idle time up to each period, held in `made`, into the time used in each. */
static void trace_back(const Shop *shop, const double *available, double *made)
{
    double idle = made[shop->period_count];
    for (int t = shop->period_count; t >= 1; t--) {
        double earlier = t > 1 ? min_double(made[t - 1], idle) : 0;
        earlier = max_double(earlier, idle - available[t]);
        made[t] = max_double(available[t] - (idle - earlier), 0);
        idle = earlier;
    }
}

double lots_late_cost(const Shop *shop, int j, const double *available, Heap *heap, double *made)
{
    const ShopProduct *product = &shop->products[j];
    double holding = product->holding, backlog = product->backlog;
    double cost = 0, offered = 0;
    heap->items[0] = (HeapItem){0, INFINITY};
    heap->count = 1;
    for (int t = 1; t <= shop->period_count; t++) {
        offered += available[t];
        double due = product->due[t];
        if (product->safety > 0)
            cost += add_target(shop, j, heap, offered, max_double(due - product->safety, 0),
                               holding, 0);
        cost += add_target(shop, j, heap, offered, due, product->safety > 0 ? 0 : holding, backlog);
        if (made)
            made[t] = heap->items[0].key;
    }
    if (made)
        trace_back(shop, available, made);
    return cost;
}
