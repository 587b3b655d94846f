#include "dematel/survey.h"

DematelMatrix dematel_survey_mean(const DematelSurvey *survey, const int *draws,
                                  const double *unrated)
{
    int cell_count = survey->size * survey->size;
    double *mean = NEW(double, cell_count);
    double *weights = NEW(double, cell_count);
    for (int e = 0; e < survey->expert_count; e++) {
        const DematelExpert *expert = &survey->experts[e];
        double weight = expert->weight * (draws ? draws[e] : 1);
        if (weight == 0)
            continue;
        /* A running mean is exact where the experts agree, whatever their weights. */
        for (int at = 0; at < expert->count; at++) {
            int cell = expert->cells[at];
            weights[cell] += weight;
            mean[cell] += (expert->ratings[at] - mean[cell]) * (weight / weights[cell]);
            host_poll_at(at);
        }
    }
    for (int cell = 0; unrated && cell < cell_count; cell++) {
        if (weights[cell] == 0)
            mean[cell] = unrated[cell];
        host_poll_at(cell);
    }
    host_free(weights);
    return (DematelMatrix){survey->size, survey->names, mean};
}

int dematel_survey_gaps(const DematelSurvey *survey, int *first_cell)
{
    if (survey->expert_count < 2)
        return 0;
    int cell_count = survey->size * survey->size;
    int *raters = NEW(int, cell_count);
    for (int e = 0; e < survey->expert_count; e++)
        for (int at = 0; at < survey->experts[e].count; at++) {
            raters[survey->experts[e].cells[at]]++;
            host_poll_at(at);
        }
    int gaps = 0;
    for (int cell = 0; cell < cell_count; cell++) {
        if (raters[cell] > 0 && raters[cell] < survey->expert_count && gaps++ == 0)
            *first_cell = cell;
        host_poll_at(cell);
    }
    host_free(raters);
    return gaps;
}
