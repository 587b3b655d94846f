/* From a table of ratings to a survey. */
#ifndef DMMS_PG_DEMATEL_SURVEY_H
#define DMMS_PG_DEMATEL_SURVEY_H

#include "dematel/survey.h"

/* `text` is a source of plain numbers, or of triangles. */
DematelSurvey dematel_read_survey(const char *text);
/* `text` is a source of triangles or of terms. */
DematelSurvey dematel_read_fuzzy_survey(const char *text);

#endif
