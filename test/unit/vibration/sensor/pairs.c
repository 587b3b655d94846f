/* The limit on the rows that an aggregate keeps. */
#include "vibration/sensor/pairs.h"

#include "unit.h"

static void append_too_many(void *unused)
{
    (void)unused;
    vibration_pairs_append(&(Pairs){0}, NULL, NULL, VIBRATION_MAX_PAIRS + 1);
}

TEST(vibration_pairs_have_a_limit)
{
    CHECK_FAILS(append_too_many, NULL, ERR_LIMIT, "rows in one waveform or orbit");
}
