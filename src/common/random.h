/* A small seeded generator (SplitMix64) that gives the same numbers on every machine. */
#ifndef DMMS_COMMON_RANDOM_H
#define DMMS_COMMON_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_bits(Random *random)
{
    uint64_t bits = (random->state += 0x9E3779B97F4A7C15U);
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

static inline Random random_from_seed(uint64_t seed)
{
    Random scrambler = {seed};
    return (Random){random_bits(&scrambler)};
}

/* In [0, 1). */
static inline double random_unit(Random *random)
{
    return (double)(int64_t)(random_bits(random) >> 11) * 0x1p-53;
}

/* In 0 … count - 1. */
static inline int random_below(Random *random, int count)
{
    return (int)(((random_bits(random) >> 32) * (uint64_t)count) >> 32);
}

/* In low … high, both included. */
static inline int random_between(Random *random, int low, int high)
{
    return low + random_below(random, high - low + 1);
}

#endif
