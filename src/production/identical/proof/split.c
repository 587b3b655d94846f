#include "production/identical/proof/split.h"

#include "common/compare.h"

#define MOST_UNITS_TRACED 100000

typedef struct {
    double before, after;
} Units;

static double units_in(const Shop *shop, int j, double time)
{
    if (j == shop->none)
        return 0;
    return round(shop_usable(shop, j, max_double(time, 0)) / shop->products[j].unit_time);
}

static Units with_before(const Shop *shop, const Split *split, double before)
{
    double left = split->room - before * shop->products[split->from].unit_time;
    return (Units){before, units_in(shop, split->to, left)};
}

static SplitSide side_through(Units a, Units b)
{
    SplitSide side = {a.after - b.after, b.before - a.before, 0};
    side.limit = side.before * a.before + side.after * a.after;
    return side;
}

static bool admits(SplitSide side, Units units, int machines)
{
    return side.before * units.before + side.after * units.after <= side.limit * machines;
}

/* Andrew's monotone chain, for the upper hull. False if there are too many corners. */
static bool trace_hull(const Shop *shop, Split *split, int most_before)
{
    Units corners[SPLIT_MOST_SIDES] = {with_before(shop, split, 0)};
    int count = 1;
    for (int before = 1; before <= most_before; before++) {
        Units next = with_before(shop, split, before);
        while (count >= 2 && admits(side_through(corners[count - 2], next), corners[count - 1], 1))
            count--;
        if (count == SPLIT_MOST_SIDES - 1)
            return false;
        corners[count++] = next;
    }
    for (int i = 1; i < count; i++)
        split->sides[split->side_count++] = side_through(corners[i - 1], corners[i]);
    split->sides[split->side_count++] =
        count > 1 ? (SplitSide){1, 0, most_before} : (SplitSide){0, 1, corners[0].after};
    if (count == 1)
        split->sides[split->side_count++] = (SplitSide){1, 0, 0};
    return true;
}

void lots_split_find(const Shop *shop, int from, int to, int period, Split *split)
{
    double room = shop->capacity[period] - shop_setup(shop, from, to).time;
    if (split->side_count > 0 && split->from == from && split->to == to && split->room == room)
        return;
    host_poll();
    *split = (Split){.room = room, .from = from, .to = to};
    double most_before = units_in(shop, from, room);
    if (most_before > MOST_UNITS_TRACED || !trace_hull(shop, split, (int)most_before))
        split->sides[split->side_count++] =
            (SplitSide){shop->products[from].unit_time, shop->products[to].unit_time, room};
}

double lots_split_take(const Shop *shop, const Split *split, int machines, double *before,
                       double *after)
{
    double even = ceil(*before / machines), most = units_in(shop, split->from, split->room);
    Units own = with_before(shop, split, min_double(even, most));
    for (int units = 0; most <= MOST_UNITS_TRACED && units <= most; units++) {
        Units tried = with_before(shop, split, units);
        Units rest = {max_double(*before - tried.before, 0), max_double(*after - tried.after, 0)};
        int side = 0;
        while (side < split->side_count && admits(split->sides[side], rest, machines - 1))
            side++;
        if (side == split->side_count) {
            own = tried;
            break;
        }
    }
    *before = max_double(*before - own.before, 0);
    *after = max_double(*after - own.after, 0);
    return own.before;
}
