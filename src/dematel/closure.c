/*
 * Gauss-Jordan elimination of I - X, arranged as Kleene's sum over paths: each step adds the paths
 * that pass through one more factor, or block of factors. Apart from 1 - x in a pivot it only adds
 * and multiplies numbers that are not negative. So it needs no row exchanges, small totals keep
 * their digits, and a total is exactly 0 where there is no path. It takes 2n³ operations.
 */
#include "dematel/closure.h"

#include <string.h>

#include "common/compare.h"

#define SMALL_BLOCK DEMATEL_TILE_COLUMNS
#define LARGE_BLOCK DEMATEL_TILE_DEPTH
#define CACHE_LINE 64
#define LINE_CELLS (CACHE_LINE / sizeof(double))

typedef struct {
    size_t stride;
    DematelKernel kernel;
    double *panel; /* the pivot rows, tile after tile */
} Elimination;

static int padded(int size)
{
    return size <= SMALL_BLOCK ? size : (size + SMALL_BLOCK - 1) / SMALL_BLOCK * SMALL_BLOCK;
}

static double *new_aligned(size_t count)
{
    char *block = host_alloc(count + LINE_CELLS, sizeof(double));
    return (double *)(block + (-(uintptr_t)block & (CACHE_LINE - 1)));
}

double *dematel_new_square(int size, size_t *stride)
{
    /* An odd number of lines to a row keeps the rows of a tile out of each other's cache sets. */
    *stride = (size_t)padded(size) + (size <= SMALL_BLOCK ? 0 : LINE_CELLS);
    return new_aligned((size_t)padded(size) * *stride);
}

static inline void add_multiple(double *restrict row, double factor, const double *restrict other,
                                int count)
{
    for (int j = 0; j < count; j++)
        row[j] += factor * other[j];
}

/* Inlined, so that the compiler turns the loops over a whole small block into vector code. */
static inline __attribute__((always_inline)) bool close_directly(double *cells, int size,
                                                                 size_t stride)
{
    for (int k = 0; k < size; k++) {
        double *pivot_row = cells + k * stride;
        double pivot = 1 - pivot_row[k];
        if (!(pivot > 0))
            return false;
        double returns = 1 / pivot;
        for (int j = 0; j < size; j++)
            pivot_row[j] *= returns;
        for (int i = 0; i < size; i++) {
            double *row = cells + i * stride;
            if (i != k)
                add_multiple(row, row[k], pivot_row, size);
        }
    }
    return true;
}

static void pack_panel(const Elimination *work, const double *rows, int depth, int size)
{
    double *to = work->panel;
    for (int column = 0; column < size; column += DEMATEL_TILE_COLUMNS)
        for (int k = 0; k < depth; k++, to += DEMATEL_TILE_COLUMNS)
            memcpy(to, rows + k * work->stride + column, DEMATEL_TILE_COLUMNS * sizeof *to);
}

/* Adds to one strip of rows its own pivot columns times the panel. */
static void update_strip(const Elimination *work, double *strip, int size, int first, int depth,
                         bool in_pivot_rows)
{
    _Alignas(CACHE_LINE) double left[DEMATEL_TILE_ROWS][DEMATEL_TILE_DEPTH];
    for (int i = 0; i < DEMATEL_TILE_ROWS; i++)
        memcpy(left[i], strip + i * work->stride + first, depth * sizeof *strip);
    for (int column = 0; column < size; column += DEMATEL_TILE_COLUMNS) {
        bool closed_already = in_pivot_rows && column >= first && column < first + depth;
        if (!closed_already)
            work->kernel(strip + column, work->stride, (const double *)left,
                         work->panel + (size_t)column * depth, depth);
    }
    host_poll();
}

/* Adds the paths through factors first … first + depth - 1, whose own block is closed. */
static void eliminate_block(const Elimination *work, double *cells, int size, int first, int depth)
{
    const double *pivot_rows = cells + first * work->stride;
    pack_panel(work, pivot_rows, depth, size);
    for (int row = first; row < first + depth; row += DEMATEL_TILE_ROWS)
        update_strip(work, cells + row * work->stride, size, first, depth, true);
    pack_panel(work, pivot_rows, depth, size);
    for (int row = 0; row < size; row += DEMATEL_TILE_ROWS)
        if (row < first || row >= first + depth)
            update_strip(work, cells + row * work->stride, size, first, depth, false);
}

static bool close_by_blocks(const Elimination *work, double *cells, int size)
{
    if (size <= SMALL_BLOCK)
        return close_directly(cells, SMALL_BLOCK, work->stride);
    int block = size > LARGE_BLOCK ? LARGE_BLOCK : SMALL_BLOCK;
    for (int first = 0; first < size; first += block) {
        int depth = min_int(block, size - first);
        if (!close_by_blocks(work, cells + first * work->stride + first, depth))
            return false;
        eliminate_block(work, cells, size, first, depth);
    }
    return true;
}

bool dematel_close(double *cells, int size, size_t stride, DematelKernel kernel)
{
    if (size <= SMALL_BLOCK)
        return close_directly(cells, size, stride);
    int depth = padded(size) > LARGE_BLOCK ? LARGE_BLOCK : SMALL_BLOCK;
    Elimination work = {stride, kernel, new_aligned((size_t)padded(size) * depth)};
    return close_by_blocks(&work, cells, padded(size));
}
