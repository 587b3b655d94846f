/* Formula (9) and Table 4: the indicators of each factor, and its classes. */
#include <math.h>

#include "common/compare.h"
#include "dematel/dematel.h"
#include "dematel/groups.h"

double dematel_prominence(const DematelTotal *total, int factor)
{
    return total->given[factor] + total->received[factor];
}

double dematel_relation(const DematelTotal *total, int factor)
{
    double relation = total->given[factor] - total->received[factor];
    return fabs(relation) > DEMATEL_TIE * dematel_prominence(total, factor) ? relation : 0;
}

DematelNature dematel_nature(double relation)
{
    if (relation == 0)
        return DEMATEL_NEUTRAL;
    return relation > 0 ? DEMATEL_CAUSE : DEMATEL_EFFECT;
}

/* A factor with no influence in or out is never prominent, even if no other has any. */
static bool reaches(double prominence, double mark)
{
    return prominence > 0 && !dematel_exceeds(mark, prominence);
}

static void classify(DematelFactor *factor, double mean, double middle)
{
    bool prominent = reaches(factor->prominence, middle);
    factor->nature = dematel_nature(factor->relation);
    if (prominent != reaches(factor->prominence, mean))
        factor->connections = DEMATEL_MEDIUM;
    else
        factor->connections = prominent ? DEMATEL_STRONG : DEMATEL_WEAK;
    if (factor->nature == DEMATEL_CAUSE)
        factor->quadrant = prominent ? 1 : 2;
    else
        factor->quadrant = prominent ? 4 : 3;
}

DematelAnalysis dematel_analyse(const DematelMatrix *matrix, DematelNormalization normalization,
                                double threshold)
{
    int size = matrix->size;
    DematelTotal total = dematel_total(matrix, normalization);
    DematelFactor *factors = NEW(DematelFactor, size);
    double mean = 0, least = INFINITY, most = 0, weights = 0;
    for (int i = 0; i < size; i++) {
        DematelFactor *factor = &factors[i];
        factor->prominence = dematel_prominence(&total, i);
        factor->relation = dematel_relation(&total, i);
        factor->weight = hypot(factor->prominence, factor->relation);
        weights += factor->weight;
        mean += factor->prominence / size;
        least = min_double(least, factor->prominence);
        most = max_double(most, factor->prominence);
    }
    double middle = size > 0 ? (least + most) / 2 : 0;
    threshold = dematel_threshold(&total, threshold);
    const int *levels = dematel_groups(total.cells, size, total.stride, threshold).level;
    for (int i = 0; i < size; i++) {
        classify(&factors[i], mean, middle);
        factors[i].weight = weights > 0 ? factors[i].weight / weights : 0;
        factors[i].level = levels[i];
    }
    return (DematelAnalysis){size, matrix->names, total, threshold, middle, factors};
}
