/* What a heading says of the values below it: "Impact (1-5)", "Chance %", "Loss (EUR)". */
#ifndef DMMS_RISK_RATING_HEADING_H
#define DMMS_RISK_RATING_HEADING_H

#include "risk/risk.h"

typedef struct {
    int scale;     /* the highest level, or 0 */
    bool reversed; /* its lowest number is its highest level */
    bool percent, fraction;
    bool money;    /* it speaks of a cost, which may still be rated in levels */
    bool has_unit; /* of money or of time, so its numbers are amounts */
    bool has_remark;
} RiskHeading;

RiskHeading risk_read_heading(const char *heading, RiskCriterion criterion);

#endif
