/* A sum that keeps its own rounding error, and so is good to about 32 digits. */
#ifndef DMMS_VIBRATION_SUM_H
#define DMMS_VIBRATION_SUM_H

typedef struct {
    double value, error;
} Sum;

/* Knuth's two-sum: value + error is exactly a + b. */
static inline Sum sum_of(double a, double b)
{
    double value = a + b, b_taken = value - a;
    return (Sum){value, (a - (value - b_taken)) + (b - b_taken)};
}

static inline void sum_add(Sum *sum, double term)
{
    Sum next = sum_of(sum->value, term);
    sum->value = next.value;
    sum->error += next.error;
}

static inline double sum_total(Sum sum)
{
    return sum.value + sum.error;
}

#endif
