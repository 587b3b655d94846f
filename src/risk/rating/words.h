/* Levels as a register has them: plus signs, a dash, words or numbers. */
#ifndef DMMS_RISK_LEVEL_H
#define DMMS_RISK_LEVEL_H

#include "risk/risk.h"

/* The level that trimmed `text` stands for, from 0 to `scale`, or NaN if it is none. */
double risk_parse_level(const char *text, RiskCriterion criterion, int scale);
/* `number` itself, or NaN if it is off the scale. */
double risk_number_level(double number, RiskCriterion criterion, int scale);
/* A sentence that lists what is accepted. */
const char *risk_level_hint(RiskCriterion criterion, int scale);

#endif
