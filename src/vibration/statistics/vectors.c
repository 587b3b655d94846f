#include "vibration/statistics/vectors.h"

#include <stdint.h>
#include <string.h>

#include "common/compare.h"

#define LANES 4
#define INLINE static inline __attribute__((always_inline))

typedef double Vector __attribute__((vector_size(LANES * sizeof(double))));
typedef int32_t Integers __attribute__((vector_size(LANES * sizeof(int32_t))));
typedef int64_t Mask __attribute__((vector_size(LANES * sizeof(int64_t))));

/* Vectors go by macro or by pointer: by value, their calling convention depends on the variant. */
#define TOTAL(vector) (((vector)[0] + (vector)[1]) + ((vector)[2] + (vector)[3]))
#define CHOOSE(mask, yes, no) ((Vector)(((mask) & (Mask)(yes)) | (~(mask) & (Mask)(no))))

/* Defines `name`, which runs the inline function `body` as compiled for this processor. */
#ifdef __x86_64__
#define DISPATCH(result, name, body, parameters, arguments)                                        \
    __attribute__((target("avx2"))) static result body##_avx2 parameters                           \
    {                                                                                              \
        return body arguments;                                                                     \
    }                                                                                              \
    result name parameters                                                                         \
    {                                                                                              \
        return __builtin_cpu_supports("avx2") ? body##_avx2 arguments : body arguments;            \
    }
#else
#define DISPATCH(result, name, body, parameters, arguments)                                        \
    result name parameters                                                                         \
    {                                                                                              \
        return body arguments;                                                                     \
    }
#endif

/* Calls `loop` with the type as a constant, so that each type gets a loop of its own. */
#define FOR_TYPE(type, loop, ...)                                                                  \
    ((type) == SAMPLE_DOUBLE  ? loop(SAMPLE_DOUBLE, __VA_ARGS__)                                   \
     : (type) == SAMPLE_FLOAT ? loop(SAMPLE_FLOAT, __VA_ARGS__)                                    \
     : (type) == SAMPLE_INT16 ? loop(SAMPLE_INT16, __VA_ARGS__)                                    \
     : (type) == SAMPLE_INT32 ? loop(SAMPLE_INT32, __VA_ARGS__)                                    \
                              : loop(SAMPLE_INT64, __VA_ARGS__))

INLINE double sample_at(SampleType type, const void *values, long i)
{
    switch (type) {
    case SAMPLE_DOUBLE:
        return ((const double *)values)[i];
    case SAMPLE_FLOAT:
        return ((const float *)values)[i];
    case SAMPLE_INT16:
        return ((const int16_t *)values)[i];
    case SAMPLE_INT32:
        return ((const int32_t *)values)[i];
    default:
        return (double)((const int64_t *)values)[i];
    }
}

INLINE void load(SampleType type, const void *values, long i, Vector *vector)
{
#ifdef __x86_64__
    if (type == SAMPLE_INT16) {
        /* Processors convert 32-bit integers, and compilers do not find that way alone. */
        const int16_t *shorts = (const int16_t *)values + i;
        Integers integers = (Integers){shorts[0], shorts[1], shorts[2], shorts[3]};
        __asm__("" : "+x"(integers));
        *vector = (Vector){integers[0], integers[1], integers[2], integers[3]};
        return;
    }
#endif
    *vector = (Vector){sample_at(type, values, i), sample_at(type, values, i + 1),
                       sample_at(type, values, i + 2), sample_at(type, values, i + 3)};
}

INLINE void add_squares(SampleType type, const void *values, long i, Vector *sums)
{
    Vector vector;
    load(type, values, i, &vector);
    *sums += vector * vector;
}

INLINE double sum_squares_of(SampleType type, const void *values, long count)
{
    /* Four sums hide the latency of an addition. */
    Vector a = {0}, b = {0}, c = {0}, d = {0};
    long i = 0;
    for (; i + 4L * LANES <= count; i += 4L * LANES) {
        add_squares(type, values, i, &a);
        add_squares(type, values, i + LANES, &b);
        add_squares(type, values, i + 2L * LANES, &c);
        add_squares(type, values, i + 3L * LANES, &d);
    }
    double rest = 0;
    for (; i < count; i++)
        rest += sample_at(type, values, i) * sample_at(type, values, i);
    a = (a + b) + (c + d);
    return TOTAL(a) + rest;
}

INLINE double sum_squares(Samples samples)
{
    return FOR_TYPE(samples.type, sum_squares_of, samples.values, samples.count);
}

INLINE const double *widen_from(SampleType type, const void *values, long count, double *room)
{
    if (type == SAMPLE_DOUBLE)
        return values;
    long i = 0;
    for (; i + LANES <= count; i += LANES) {
        Vector vector;
        load(type, values, i, &vector);
        memcpy(room + i, &vector, sizeof vector);
    }
    for (; i < count; i++)
        room[i] = sample_at(type, values, i);
    return room;
}

INLINE const double *widen(Samples samples, double *room)
{
    return FOR_TYPE(samples.type, widen_from, samples.values, samples.count, room);
}

INLINE Extent extent(const double *values, int count)
{
    double first = values[0];
    Vector least = {first, first, first, first}, most = least, sums = {0};
    long i = 0;
    for (; i + 2L * LANES <= count; i += 2L * LANES) {
        /* Ordering two vectors first halves the chain of comparisons that wait on each other. */
        Vector a, b;
        load(SAMPLE_DOUBLE, values, i, &a);
        load(SAMPLE_DOUBLE, values, i + LANES, &b);
        Vector low = CHOOSE(a < b, a, b), high = CHOOSE(a < b, b, a);
        least = CHOOSE(low < least, low, least);
        most = CHOOSE(high > most, high, most);
        sums += (a - first) + (b - first);
    }
    Extent result = {first, first, TOTAL(sums)};
    for (int lane = 0; lane < LANES; lane++) {
        result.least = min_double(result.least, least[lane]);
        result.most = max_double(result.most, most[lane]);
    }
    for (; i < count; i++) {
        result.least = min_double(result.least, values[i]);
        result.most = max_double(result.most, values[i]);
        result.sum += values[i] - first;
    }
    return result;
}

INLINE PowerSums power_sums(const double *values, int count, double origin)
{
    Vector first = {0}, second = {0}, third = {0}, fourth = {0};
    long i = 0;
    for (; i + LANES <= count; i += LANES) {
        Vector distance;
        load(SAMPLE_DOUBLE, values, i, &distance);
        distance -= origin;
        Vector square = distance * distance;
        first += distance;
        second += square;
        third += square * distance;
        fourth += square * square;
    }
    PowerSums sums = {TOTAL(first), TOTAL(second), TOTAL(third), TOTAL(fourth)};
    for (; i < count; i++) {
        double distance = values[i] - origin, square = distance * distance;
        sums.first += distance;
        sums.second += square;
        sums.third += square * distance;
        sums.fourth += square * square;
    }
    return sums;
}

/* clang-format off */
DISPATCH(double, vibration_sum_squares, sum_squares, (Samples samples), (samples))
DISPATCH(const double *, vibration_widen, widen, (Samples samples, double *room), (samples, room))
DISPATCH(Extent, vibration_extent, extent, (const double *values, int count), (values, count))
DISPATCH(PowerSums, vibration_power_sums, power_sums,
         (const double *values, int count, double origin), (values, count, origin))
/* clang-format on */
