#include "common/range.h"

#include <math.h>

const char *range_complaint(const Range *range, double value, ErrorKind *kind)
{
    *kind = ERR_INVALID_VALUE;
    if (!isfinite(value))
        return "must be a finite number";
    if (range->has_low && range->excludes_low && value <= range->low)
        return host_format("must be above %.15g", range->low);
    if (range->has_low && value < range->low)
        return host_format("must be at least %.15g", range->low);
    if (range->has_high && value > range->high) {
        if (range->limit_name == NULL)
            return host_format("must be at most %.15g", range->high);
        *kind = ERR_LIMIT;
        return host_format("is past the limit of %.15g %s", range->high, range->limit_name);
    }
    if (!range->has_high && fabs(value) > RANGE_MAX_MAGNITUDE) {
        *kind = ERR_OUT_OF_RANGE;
        return host_format("is too large: numbers may reach %g", RANGE_MAX_MAGNITUDE);
    }
    return NULL;
}
