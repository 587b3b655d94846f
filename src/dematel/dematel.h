/*
 * DEMATEL: from ratings of direct influence to total influence and a classification of the factors.
 * Formula and table numbers are those of Ginda and Szyba, "Identifying Key Factors for Successful
 * Development of Agricultural Biogas Plants in Poland", DMMS 16 (2022).
 */
#ifndef DMMS_DEMATEL_H
#define DMMS_DEMATEL_H

#include "dematel/ties.h"
#include "host/host.h"

#define DEMATEL_MAX_FACTORS 5000
#define DEMATEL_RATING_HINT "Rate influence from 0, for none, upwards."
#define DEMATEL_DIAGONAL_HINT "A factor has no direct influence on itself."

typedef struct {
    int size;
    const char *const *names;
    const double *ratings; /* by rows; finite, not negative, and zero on the diagonal */
} DematelMatrix;

typedef enum {
    DEMATEL_BY_ROW,        /* divide by the largest row sum */
    DEMATEL_BY_COLUMN,     /* by the largest column sum */
    DEMATEL_BY_ROW_COLUMN, /* by the larger of the two */
    DEMATEL_BY_DIVISOR,
} DematelNorm;

typedef struct {
    DematelNorm by;
    double divisor; /* for DEMATEL_BY_DIVISOR; above 0 */
} DematelNormalization;

/* T = X + X² + X³ + …, where X is the ratings over `divisor`. */
typedef struct {
    int size;
    size_t stride;
    double *cells;
    double divisor;
    double *given, *received; /* T's row and column sums */
} DematelTotal;

static inline double dematel_total_at(const DematelTotal *total, int from, int to)
{
    return total->cells[(size_t)from * total->stride + (size_t)to];
}

/* Above 0, also for a matrix of zeros. */
double dematel_divisor(const DematelMatrix *matrix, DematelNormalization normalization);
/* False unless the series is proven to converge. */
bool dematel_try_total(const DematelMatrix *matrix, double divisor, DematelTotal *total);
/* The same, with an error that names the factors at fault. */
DematelTotal dematel_total(const DematelMatrix *matrix, DematelNormalization normalization);

/* `threshold` itself, or the mean of T if it is NaN. */
double dematel_threshold(const DematelTotal *total, double threshold);

typedef enum { DEMATEL_CAUSE, DEMATEL_EFFECT, DEMATEL_NEUTRAL } DematelNature;
typedef enum { DEMATEL_WEAK, DEMATEL_MEDIUM, DEMATEL_STRONG } DematelConnections;

double dematel_prominence(const DematelTotal *total, int factor);
/* Exactly 0 where a factor gives what it receives. */
double dematel_relation(const DematelTotal *total, int factor);
DematelNature dematel_nature(double relation);

typedef struct {
    double prominence, relation, weight;
    DematelNature nature;
    DematelConnections connections;
    int quadrant; /* 1 … 4 */
    int level;    /* 1 for a factor whose significant links all lead back to it */
} DematelFactor;

typedef struct {
    int size;
    const char *const *names;
    DematelTotal total;
    double threshold;
    double middle_prominence; /* the mid-range, where the quadrants meet */
    DematelFactor *factors;
} DematelAnalysis;

/* A `threshold` of NaN stands for the mean of T. */
DematelAnalysis dematel_analyse(const DematelMatrix *matrix, DematelNormalization normalization,
                                double threshold);

static inline bool dematel_significant(const DematelAnalysis *analysis, int from, int to)
{
    return dematel_exceeds(dematel_total_at(&analysis->total, from, to), analysis->threshold);
}

#endif
