#include "vibration/fourier/fft.h"

#include <limits.h>
#include <math.h>

#include "common/compare.h"
#include "host/host.h"
#include "vibration/fourier/roots.h"

/* Columns of a table that are moved together, so that each cache line is fetched once. */
#define COLUMNS_AT_ONCE 8

typedef struct {
    Complex *cells;
    int rows, columns;
} Table;

void vibration_check_transform(int length)
{
    host_check_limit(length, VIBRATION_MAX_TRANSFORM, "samples in one Fourier transform");
}

/* The side of the most nearly square table of `length` cells whose sides have plans, or 0. */
static int table_side(int length)
{
    for (int side = (int)sqrt(length); side > 1; side--)
        if (length % side == 0 && vibration_can_plan(length / side))
            return side;
    return 0;
}

static void transform_columns(Table table)
{
    Complex *in[COLUMNS_AT_ONCE], *out[COLUMNS_AT_ONCE];
    for (int c = 0; c < COLUMNS_AT_ONCE; c++) {
        int rows = c < table.columns ? table.rows : 0;
        in[c] = vibration_fft_alloc(rows, sizeof(Complex));
        out[c] = vibration_fft_alloc(rows, sizeof(Complex));
    }
    for (int first = 0; first < table.columns; first += COLUMNS_AT_ONCE) {
        int width = min_int(COLUMNS_AT_ONCE, table.columns - first);
        for (int row = 0; row < table.rows; row++) {
            host_poll_at(row);
            for (int c = 0; c < width; c++)
                in[c][row] = table.cells[row * table.columns + first + c];
        }
        for (int c = 0; c < width; c++)
            vibration_run_plan(in[c], out[c], table.rows);
        for (int row = 0; row < table.rows; row++) {
            host_poll_at(row);
            for (int c = 0; c < width; c++)
                table.cells[row * table.columns + first + c] = out[c][row];
        }
    }
}

static void twiddle_and_transpose(Table from, Table to)
{
    Roots roots = vibration_roots(from.rows * from.columns);
    size_t steps = 0;
    for (int first = 0; first < from.columns; first += COLUMNS_AT_ONCE) {
        int end = min_int(first + COLUMNS_AT_ONCE, from.columns);
        for (int row = 0; row < from.rows; row++) {
            host_poll_at(steps++);
            for (int c = first; c < end; c++)
                to.cells[c * to.columns + row] = complex_times(from.cells[row * from.columns + c],
                                                               vibration_root(&roots, row * c));
        }
    }
}

/* Cooley and Tukey's split into two rounds of short transforms. */
static void transform_as_table(Complex *in, Complex *out, int length, int side)
{
    Table first = {in, side, length / side}, second = {out, length / side, side};
    transform_columns(first);
    twiddle_and_transpose(first, second);
    transform_columns(second);
}

/* exp(-πi k² / length), from the roots of order 2 × length. */
static Complex chirp(const Roots *roots, int k, int length)
{
    return vibration_root(roots, (int)((int64_t)k * k % (2 * (int64_t)length)));
}

/* A length that splits well, and is at most an eighth more than `least`. */
static int round_length(int least)
{
    int unit = 1 << (ilogb(least) - 3);
    return (least + unit - 1) / unit * unit;
}

/* Bluestein's method, for a length with a large prime factor: a convolution with a chirp. */
static void transform_by_convolution(const Complex *in, Complex *out, int length)
{
    int size = round_length(2 * length - 1);
    Roots roots = vibration_roots(2 * length);
    Complex *padded = vibration_fft_alloc(size, sizeof(Complex));
    Complex *filter = vibration_fft_alloc(size, sizeof(Complex));
    Complex *lines = vibration_fft_alloc(size, sizeof(Complex));

    for (int k = 0; k < length; k++) {
        host_poll_at(k);
        out[k] = chirp(&roots, k, length);
    }
    for (int k = 0; k < size; k++) {
        host_poll_at(k);
        int distance = min_int(k, size - k);
        padded[k] = distance < length ? complex_conjugate(out[distance]) : (Complex){0};
    }
    vibration_fft(padded, filter, size);
    for (int k = 0; k < size; k++) {
        host_poll_at(k);
        padded[k] = k < length ? complex_times(in[k], out[k]) : (Complex){0};
    }
    vibration_fft(padded, lines, size);

    /* The inverse transform is the forward one between two conjugations. */
    for (int k = 0; k < size; k++) {
        host_poll_at(k);
        padded[k] = complex_conjugate(complex_times(lines[k], filter[k]));
    }
    vibration_fft(padded, lines, size);
    for (int k = 0; k < length; k++) {
        host_poll_at(k);
        out[k] = complex_times(out[k], (Complex){lines[k].re / size, -lines[k].im / size});
    }
}

void vibration_fft(Complex *in, Complex *out, int length)
{
    if (vibration_can_plan(length)) {
        vibration_run_plan(in, out, length);
        return;
    }
    HostScope *scope = host_scope_begin();
    int side = table_side(length);
    if (side)
        transform_as_table(in, out, length, side);
    else
        transform_by_convolution(in, out, length);
    host_scope_end(scope);
}

void vibration_real_fft(const double *in, Complex *out, int length)
{
    if (vibration_can_plan(length)) {
        vibration_run_real_plan(in, out, length);
        return;
    }
    HostScope *scope = host_scope_begin();
    Complex *widened = vibration_fft_alloc(length, sizeof(Complex));
    Complex *lines = vibration_fft_alloc(length, sizeof(Complex));
    for (int i = 0; i < length; i++) {
        host_poll_at(i);
        widened[i] = (Complex){in[i], 0};
    }
    vibration_fft(widened, lines, length);
    for (int k = 0; k <= length / 2; k++) {
        host_poll_at(k);
        out[k] = lines[k];
    }
    host_scope_end(scope);
}

int vibration_fast_length(int length, bool upwards)
{
    int best = upwards ? INT_MAX : 2;
    for (int64_t fives = 2; fives < 2 * (int64_t)length; fives *= 5)
        for (int64_t threes = fives; threes < 2 * (int64_t)length; threes *= 3)
            for (int64_t size = threes; size < 2 * (int64_t)length; size *= 2)
                if (upwards ? size >= length && size < best : size <= length && size > best)
                    best = (int)size;
    return best;
}
