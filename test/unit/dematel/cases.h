/* Matrices that several DEMATEL tests use. */
#ifndef DMMS_TEST_DEMATEL_CASES_H
#define DMMS_TEST_DEMATEL_CASES_H

#include "common/random.h"
#include "dematel/dematel.h"
#include "unit.h"

#define BY_ROW ((DematelNormalization){.by = DEMATEL_BY_ROW})
#define BY_DIVISOR(divisor) ((DematelNormalization){DEMATEL_BY_DIVISOR, (divisor)})

/* Matrix (1) of Ginda and Szyba, DMMS 16 (2022). */
static inline DematelMatrix biogas(void)
{
    static const char *const NAMES[] = {"W", "S", "C", "U", "G", "P"};
    static const double RATINGS[6][6] = {{0, 2, 1, 2, 3, 4}, {2, 0, 4, 3, 0, 0},
                                         {2, 2, 0, 2, 0, 0}, {2, 1, 0, 0, 0, 3},
                                         {3, 2, 0, 0, 0, 3}, {4, 0, 0, 0, 0, 0}};
    return (DematelMatrix){6, NAMES, (const double *)RATINGS};
}

static inline DematelMatrix named_matrix(int size, const double *ratings)
{
    const char **names = NEW(const char *, size);
    for (int i = 0; i < size; i++)
        names[i] = host_format("f%d", i + 1);
    return (DematelMatrix){size, names, ratings};
}

/* Ratings from 1 to 4 on a share `density` of the pairs. */
static inline DematelMatrix random_matrix(int size, double density, Random *random)
{
    double *ratings = NEW(double, (size_t)size *size);
    for (int cell = 0; cell < size * size; cell++)
        if (cell / size != cell % size && random_unit(random) < density)
            ratings[cell] = random_between(random, 1, 4);
    return named_matrix(size, ratings);
}

/* Warshall's algorithm: turns links into "is reached from", where each factor reaches itself. */
static inline void close_links(bool *links, int size)
{
    for (int k = 0; k < size; k++) {
        links[k * size + k] = true;
        for (int cell = 0; cell < size * size; cell++)
            links[cell] |= links[cell / size * size + k] && links[k * size + cell % size];
    }
}

#endif
