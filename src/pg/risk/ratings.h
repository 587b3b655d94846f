/* Reads a register's four columns of ratings, and finds their scale. */
#ifndef DMMS_PG_RISK_RATINGS_H
#define DMMS_PG_RISK_RATINGS_H

#include "pg/source/source.h"
#include "risk/rating/column.h"

typedef struct {
    int scale;
    RiskColumn columns[RISK_CRITERIA]; /* one that is absent or left aside has a count of 0 */
} RiskRatings;

/* The criteria are the source's first columns. A `scale` of 0 is left to them. */
RiskRatings risk_read_ratings(const Source *source, int scale);

#endif
