#include "fish/problem.h"

#include <float.h>
#include <math.h>

#include "common/compare.h"
#include "common/sort.h"
#include "text/buffer.h"
#include "text/parse.h"

const char *const FISH_ROUTE_NAMES[FISH_ROUTES] = {"direct", "dc", "internal"};

int64_t fish_least_boxes(double fill, int64_t total)
{
    return (int64_t)ceil(fill * (double)total * (1 - 4 * DBL_EPSILON));
}

int fish_compare_kinds(const FishKind *a, const FishKind *b)
{
    for (int t = 0; t < FISH_TRAITS; t++)
        if (a->trait[t] != b->trait[t])
            return COMPARE(a->trait[t], b->trait[t]);
    return 0;
}

int fish_compare_ints(const void *a, const void *b, const void *context)
{
    (void)context;
    return COMPARE(*(const int *)a, *(const int *)b);
}

int fish_compare_sets(FishSet a, FishSet b)
{
    for (int i = 0; i < a.count && i < b.count; i++)
        if (a.items[i] != b.items[i])
            return COMPARE(a.items[i], b.items[i]);
    return COMPARE(a.count, b.count);
}

static int compare_deliveries(const void *left, const void *right, const void *context)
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
    sort_items(all, plan->count, sizeof *all, compare_deliveries, NULL);
    for (int i = 0; i < plan->count; i++) {
        if (kept > 0 && compare_deliveries(&all[kept - 1], &all[i], NULL) == 0)
            all[kept - 1].boxes += all[i].boxes;
        else
            all[kept++] = all[i];
    }
    plan->count = kept;
}

const char *fish_boxes_text(int64_t boxes)
{
    return host_format("%lld %s", (long long)boxes, boxes == 1 ? "box" : "boxes");
}

const char *fish_kind_text(const FishProblem *problem, FishKind kind)
{
    TextBuffer text = {0};
    for (int t = 0; t < FISH_TRAITS; t++)
        if (kind.trait[t] != FISH_BLANK)
            buffer_add(&text, "%s%s", text.length ? " " : "",
                       problem->trait_names[t][kind.trait[t]]);
    return text.length ? text.text : "fish";
}

const char *fish_demand_text(const FishProblem *problem, const FishDemand *demand)
{
    FishKind kind = problem->lines[demand->first_line].kind;
    if (demand->line_count > 1)
        kind.trait[FISH_SIZE] = FISH_BLANK;
    return fish_kind_text(problem, kind);
}

const char *fish_day_text(const FishProblem *problem, int day)
{
    return problem->dated ? date_text(problem->first_date + day - 1) : host_format("day %d", day);
}

const char *fish_plant_text(const FishProblem *problem, int plant)
{
    const char *name = problem->plants[plant].name;
    return name ? host_format("plant \"%s\"", name) : "the plant";
}

char *fish_set_text(FishSet set, const char *const *names)
{
    TextBuffer text = {0};
    for (int i = 0; i < set.count; i++)
        buffer_add(&text, "%s%s", i ? ", " : "", names[set.items[i]]);
    return text.text;
}
