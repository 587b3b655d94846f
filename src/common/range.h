/* The values that a column or an argument accepts. NaN and infinity are in no range. */
#ifndef DMMS_COMMON_RANGE_H
#define DMMS_COMMON_RANGE_H

#include "host/host.h"

/* {0} accepts any number up to RANGE_MAX_MAGNITUDE. */
typedef struct {
    bool has_low, excludes_low, has_high;
    double low, high;
    const char *limit_name; /* if set, `high` is a size limit, and more is refused with ERR_LIMIT */
} Range;

/* Keeps whole numbers exact, and sums and products of a few numbers finite. */
#define RANGE_MAX_MAGNITUDE 1e15

/* clang-format off */
#define ANY_NUMBER {0}
#define AT_LEAST(least) {.has_low = true, .low = (least)}
#define ABOVE(bound) {.has_low = true, .excludes_low = true, .low = (bound)}
#define BETWEEN(least, most) {.has_low = true, .low = (least), .has_high = true, .high = (most)}
#define UP_TO_LIMIT(least, most, name) \
    {.has_low = true, .low = (least), .has_high = true, .high = (most), .limit_name = (name)}
/* clang-format on */

/* NULL if `value` is in range, else what is wrong with it, such as "must be at least 0". */
const char *range_complaint(const Range *range, double value, ErrorKind *kind);

#endif
