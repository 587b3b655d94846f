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
        if (dematel_exceeds(values[rising[leader]], values[rising[at]]))
            leader = at;
        ranks[rising[at]] = count - leader;
    }
    return ranks;
}
