/* Rows that every plan obeys, and that a point of the relaxation breaks. */
#ifndef DMMS_PRODUCTION_BOUND_MODEL_CUTS_H
#define DMMS_PRODUCTION_BOUND_MODEL_CUTS_H

#include "production/bound/model/model.h"

/* Adds those of one line. */
void model_cut_line(Model *model, const Line *line, const double *values);
void model_cut_store(Model *model, const double *values);

#endif
