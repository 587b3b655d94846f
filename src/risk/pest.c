#include "risk/pest.h"

#include <math.h>

#include "common/compare.h"
#include "common/sort.h"

/* A mean that is on a band's edge in decimal may fall just short of it in binary. */
#define EDGE_TOLERANCE 1e-9

/* A full order, so that the sums do not depend on the order of the rows. */
static int compare_scores(const void *first, const void *second, const void *context)
{
    const RiskPestScore *a = first, *b = second;
    (void)context;
    if (a->area != b->area)
        return COMPARE(a->area, b->area);
    if (a->factor != b->factor)
        return COMPARE(a->factor, b->factor);
    return a->score != b->score ? COMPARE(a->score, b->score) : COMPARE(a->weight, b->weight);
}

static bool same_factor(const RiskPestScore *a, const RiskPestScore *b)
{
    return a->area == b->area && a->factor == b->factor && a->factor >= 0;
}

RiskPestArea *risk_pest_assess(RiskPestScore *scores, int count, int area_count)
{
    sort_items(scores, count, sizeof *scores, compare_scores, NULL);
    RiskPestArea *areas = NEW(RiskPestArea, area_count);
    double *weights = NEW(double, area_count);
    for (int first = 0, end = 0; first < count; first = end) {
        while (++end < count && same_factor(&scores[first], &scores[end]))
            continue;
        int area = scores[first].area;
        areas[area].factors++;
        for (int at = first; at < end; at++) {
            double weight = scores[at].weight / (end - first);
            areas[area].mean += weight * scores[at].score;
            weights[area] += weight;
        }
        host_poll();
    }
    for (int area = 0; area < area_count; area++)
        areas[area].mean = weights[area] > 0 ? areas[area].mean / weights[area] : NAN;
    return areas;
}

const char *risk_pest_verdict(double mean)
{
    static const struct {
        double from;
        const char *verdict;
    } BANDS[] = {{4.5, "very favorable"}, {3.5, "favorable"}, {3, "neutral"}, {2, "unfavorable"}};
    for (int i = 0; i < LENGTH_OF(BANDS); i++)
        if (mean >= BANDS[i].from - EDGE_TOLERANCE)
            return BANDS[i].verdict;
    return "highly unfavorable";
}
