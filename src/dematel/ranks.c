#include "dematel/ranks.h"

#include "common/sort.h"
#include "dematel/ties.h"
#include "host/host.h"

int *dematel_ranks(const double *values, int count)
{
    const int *rising = sort_order(values, count);
    int *ranks = NEW(int, count);
    int leader = count - 1;
    for (int at = count - 1; at >= 0; at--) {
        double first = values[rising[leader]], value = values[rising[at]];
        if (value < 0 ? dematel_exceeds(-value, -first) : dematel_exceeds(first, value))
            leader = at;
        ranks[rising[at]] = count - leader;
    }
    return ranks;
}
