/* Ranks by dominance, against their definition. */
#include "vibration/statistics/pareto.h"
#include "vibration/signals.h"

static bool dominates(const double *a, const double *b, int criteria)
{
    bool better = false;
    for (int c = 0; c < criteria; c++) {
        if (a[c] > b[c])
            return false;
        better |= a[c] < b[c];
    }
    return better;
}

TEST(vibration_pareto_ranks_follow_their_definition)
{
    for (int seed = 0; seed < 200; seed++) {
        int count = 1 + seed, criteria = 1 + seed % 5;
        double *values = noise(count * criteria, seed);
        for (int i = 0; seed % 2 && i < count * criteria; i++)
            values[i] = round(3 * values[i]); /* many ties */
        const int *ranks = vibration_pareto_ranks(values, count, criteria);
        for (long p = 0; p < count; p++) {
            int highest = 0;
            for (long q = 0; q < count; q++)
                if (ranks[q] > highest &&
                    dominates(values + q * criteria, values + p * criteria, criteria))
                    highest = ranks[q];
            CHECK_THAT(ranks[p] == highest + 1, "seed %d, point %ld", seed, p);
        }
    }
}

typedef struct {
    int count;
    double slope; /* 1 makes a chain, -1 one front, and 0 a cloud */
} Shape;

static void rank(void *argument)
{
    const Shape *shape = argument;
    double *values = noise(2 * shape->count, 1);
    for (long i = 0; shape->slope != 0 && i < shape->count; i++)
        values[2 * i + 1] = shape->slope * values[2 * i];
    vibration_pareto_ranks(values, shape->count, 2);
}

/* Polls count steps, whatever the machine's load. */
TEST(vibration_pareto_work_is_far_from_quadratic)
{
    for (int slope = -1; slope <= 1; slope++) {
        StandaloneCall few = {0}, many = {0};
        CHECK(standalone_call(&few, rank, &(Shape){5000, slope}));
        CHECK(standalone_call(&many, rank, &(Shape){50000, slope}));
        CHECK_THAT(many.polls < 20 * few.polls, "%ld polls, then %ld", few.polls, many.polls);
    }
}

TEST(vibration_pareto_survives_faults)
{
    Shape cloud = {2000, 0};
    CHECK_SURVIVES_FAULTS(rank, &cloud);
}
