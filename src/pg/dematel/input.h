/* From the arguments of a DEMATEL function to its problem. */
#ifndef DMMS_PG_DEMATEL_INPUT_H
#define DMMS_PG_DEMATEL_INPUT_H

#include "pg/call.h"

#include "dematel/dematel.h"
#include "dematel/survey.h"

typedef struct {
    DematelMatrix matrix;
    DematelNormalization normalization;
    double threshold;  /* NaN for the default */
    int next_argument; /* the position after `threshold` */
} DematelInput;

/* For a function that begins (matrix float8[], labels text[], normalization text, threshold). */
DematelInput dematel_array_input(const Call *call);
/* For a function that begins (source text, normalization text, threshold). */
DematelInput dematel_source_input(const Call *call);

static inline DematelAnalysis dematel_analyse_input(DematelInput input)
{
    return dematel_analyse(&input.matrix, input.normalization, input.threshold);
}

DematelNormalization dematel_arg_normalization(const Call *call, int position);
/* The mean ratings of the source in argument 0. `survey` gets its experts; an array has none. */
DematelMatrix dematel_arg_source(const Call *call, DematelSurvey *survey);

#endif
