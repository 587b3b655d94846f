/* From a table of ratings to a survey. */
#ifndef DMMS_PG_DEMATEL_SURVEY_H
#define DMMS_PG_DEMATEL_SURVEY_H

#include "dematel/survey.h"
#include "pg/dematel/grid.h"

/* A survey whose ratings are still to be read. */
typedef struct {
    DematelSurvey survey;
    int **rows; /* for each expert, the row of each rating */
} DematelAnswers;

/* Sorts the rated cells by expert, and checks the weights, the diagonal and repeated pairs. */
DematelAnswers dematel_find_answers(const DematelGrid *grid);

/* `text` is a source of plain numbers. */
DematelSurvey dematel_read_survey(const char *text);
/* `text` is a source of triangles or of terms. */
DematelSurvey dematel_read_fuzzy_survey(const char *text);

#endif
