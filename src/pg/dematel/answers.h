/* Finds out who rated which pair, and in which row. */
#ifndef DMMS_PG_DEMATEL_ANSWERS_H
#define DMMS_PG_DEMATEL_ANSWERS_H

#include "dematel/survey.h"
#include "pg/dematel/grid.h"

/* A survey whose ratings are still to be read. */
typedef struct {
    DematelSurvey survey;
    int **rows; /* for each expert, the row of each rating */
} DematelAnswers;

/* Sorts the rated cells by expert, and checks the weights, the diagonal and repeated pairs. */
DematelAnswers dematel_find_answers(const DematelGrid *grid);

#endif
