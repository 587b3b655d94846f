#include "fish/wording.h"

#include "text/buffer.h"
#include "text/parse.h"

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
    if (plant == FISH_CENTRE)
        return "the centre";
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
