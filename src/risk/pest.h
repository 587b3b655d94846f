/* PEST scoring, as in section 7 of Ginda and Szyba, DMMS 16 (2022), with weights added. */
#ifndef DMMS_RISK_PEST_H
#define DMMS_RISK_PEST_H

#include "host/host.h"

typedef struct {
    int area;
    int factor; /* -1 for a factor without a name, which is unlike any other */
    double score, weight;
} RiskPestScore;

typedef struct {
    int factors;
    double mean; /* NaN if all of the area's weights are 0 */
} RiskPestArea;

/* A factor that is scored several times in an area counts once. Sorts `scores`. */
RiskPestArea *risk_pest_assess(RiskPestScore *scores, int count, int area_count);
const char *risk_pest_verdict(double mean);

#endif
