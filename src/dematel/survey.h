/* The ratings of several experts, and their mean. */
#ifndef DMMS_DEMATEL_SURVEY_H
#define DMMS_DEMATEL_SURVEY_H

#include "dematel/dematel.h"

/* Only the pairs that the expert rated: each once, in any order, and none on the diagonal. */
typedef struct {
    double weight; /* above 0 */
    int count;
    int *cells; /* from × size + to */
    double *ratings;
} DematelExpert;

typedef struct {
    int size;
    const char *const *names;
    int expert_count;
    DematelExpert *experts;
} DematelSurvey;

/*
 * Each pair's weighted mean over the experts who rated it. `draws` says how many times each expert
 * counts; NULL is once. A pair that none of them rated takes its value in `unrated`; NULL is 0.
 */
DematelMatrix dematel_survey_mean(const DematelSurvey *survey, const int *draws,
                                  const double *unrated);
/* The number of pairs that some experts rated and others did not, and the first one's cell. */
int dematel_survey_gaps(const DematelSurvey *survey, int *first_cell);

#endif
