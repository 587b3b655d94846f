/* Reads a stored schedule, which people or a spreadsheet may have changed. */
#ifndef DMMS_PG_PRODUCTION_INPUT_PLAN_H
#define DMMS_PG_PRODUCTION_INPUT_PLAN_H

#include "pg/production/input/plant.h"
#include "production/identical/check.h"

Source *lots_read_plan_source(const char *text);
/*
 * Sets the plan's rows, by machine, period and seq. A row that has no place in the problem is left
 * out and added to `verdict`. If that is NULL, it is an error, and any machine will do.
 */
LotsPlan lots_read_plan(const Source *source, const LotsInput *input, LotsVerdict *verdict);

#endif
