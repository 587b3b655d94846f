/* Reads a column of levels, and says where its words or its direction are in doubt. */
#ifndef DMMS_RISK_RATING_LEVELS_H
#define DMMS_RISK_RATING_LEVELS_H

#include "risk/rating/column.h"

/* Whether a scale of `longer` has room for a level that one of `scale` has not. */
bool risk_levels_need(const RiskColumn *column, int scale, int longer);
/* False, with a complaint, if a cell is no level. */
bool risk_read_levels(RiskColumn *column, int scale);

#endif
