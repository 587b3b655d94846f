#include "dematel/kernel.h"

#ifdef __x86_64__
#include <immintrin.h>
#endif

#define UNROLLED _Pragma("GCC unroll 8")

/*
 * Works through the tile in parts of `rows` × 2 vectors, whose sums stay in registers: enough of
 * them to hide the latency of a multiply-add, and few enough to leave room for the operands.
 */
/* clang-format off */
#define DEFINE_KERNEL(name, Vector, rows, broadcast, multiply_add)                                 \
    static void name(double *tile, size_t stride, const double *left, const double *right,         \
                     int depth)                                                                    \
    {                                                                                              \
        const size_t lanes = sizeof(Vector) / sizeof(double);                                      \
        for (size_t top = 0; top < DEMATEL_TILE_ROWS; top += (rows))                               \
            for (size_t column = 0; column < DEMATEL_TILE_COLUMNS; column += 2 * lanes) {          \
                double *part = tile + top * stride + column;                                       \
                Vector near[rows], far[rows];                                                      \
                UNROLLED for (size_t i = 0; i < (rows); i++) {                                     \
                    near[i] = LOAD(Vector, part + i * stride);                                     \
                    far[i] = LOAD(Vector, part + i * stride + lanes);                              \
                }                                                                                  \
                for (size_t k = 0; k < (size_t)depth; k++) {                                       \
                    const double *from = right + k * DEMATEL_TILE_COLUMNS + column;                \
                    Vector first = LOAD(Vector, from), second = LOAD(Vector, from + lanes);        \
                    UNROLLED for (size_t i = 0; i < (rows); i++) {                                 \
                        Vector factor = broadcast(left[(top + i) * DEMATEL_TILE_DEPTH + k]);       \
                        near[i] = multiply_add(factor, first, near[i]);                            \
                        far[i] = multiply_add(factor, second, far[i]);                             \
                    }                                                                              \
                }                                                                                  \
                UNROLLED for (size_t i = 0; i < (rows); i++) {                                     \
                    *(Vector *)(part + i * stride) = near[i];                                      \
                    *(Vector *)(part + i * stride + lanes) = far[i];                               \
                }                                                                                  \
            }                                                                                      \
    }
#define LOAD(Vector, from) (*(const Vector *)(from))
#define VECTOR_OF(lanes) __attribute__((vector_size((lanes) * sizeof(double)), aligned(8), may_alias))

typedef double Two VECTOR_OF(2);
#define TWICE(value) ((Two){(value), (value)})
#define MULTIPLY_ADD(a, b, c) ((a) * (b) + (c))
DEFINE_KERNEL(portable_kernel, Two, 4, TWICE, MULTIPLY_ADD)

#ifdef __x86_64__
typedef double Four VECTOR_OF(4);
__attribute__((target("avx2,fma")))
DEFINE_KERNEL(avx2_kernel, Four, 4, _mm256_set1_pd, _mm256_fmadd_pd)

typedef double Eight VECTOR_OF(8);
__attribute__((target("avx512f")))
DEFINE_KERNEL(avx512_kernel, Eight, 8, _mm512_set1_pd, _mm512_fmadd_pd)
#endif

int dematel_kernels(DematelKernel kernels[DEMATEL_MAX_KERNELS])
/* clang-format on */
{
    int count = 0;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f"))
        kernels[count++] = avx512_kernel;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        kernels[count++] = avx2_kernel;
#endif
    kernels[count++] = portable_kernel;
    return count;
}
