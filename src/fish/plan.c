#include "fish/plan.h"

#include "common/compare.h"
#include "common/sort.h"

const char *const FISH_ROUTE_NAMES[FISH_ROUTES] = {"direct", "dc", "internal"};

int fish_compare_deliveries(const void *left, const void *right, const void *context)
{
    const FishDelivery *a = left, *b = right;
    (void)context;
    if (a->order != b->order)
        return COMPARE(a->order, b->order);
    if (a->lot != b->lot)
        return COMPARE(a->lot, b->lot);
    return a->day != b->day ? COMPARE(a->day, b->day) : COMPARE(a->route, b->route);
}

void fish_plan_sort(FishPlan *plan)
{
    FishDelivery *all = plan->deliveries;
    int kept = 0;
    sort_items(all, plan->count, sizeof *all, fish_compare_deliveries, NULL);
    for (int i = 0; i < plan->count; i++) {
        if (kept > 0 && fish_compare_deliveries(&all[kept - 1], &all[i], NULL) == 0)
            all[kept - 1].boxes += all[i].boxes;
        else
            all[kept++] = all[i];
    }
    plan->count = kept;
}

FishDeparture fish_departure_of(const FishProblem *problem, const FishDelivery *delivery)
{
    return (FishDeparture){delivery->route == FISH_DC ? FISH_CENTRE
                                                      : problem->lots[delivery->lot].plant,
                           delivery->day};
}

void fish_add_departure(FishDeparture *departures, int *count, FishDeparture departure)
{
    host_poll();
    for (int i = 0; i < *count; i++)
        if (departures[i].plant == departure.plant && departures[i].day == departure.day)
            return;
    departures[(*count)++] = departure;
}
