/* From the arguments of a risk function to an assessed register. */
#ifndef DMMS_PG_RISK_INPUT_H
#define DMMS_PG_RISK_INPUT_H

#include "pg/call.h"

#include "risk/risk.h"

typedef struct {
    RiskRegister map; /* by rank */
    int consequence_count;
    RiskConsequence *consequences; /* by rank; none without links */
} RiskAnalysis;

/* `risks` and `links` come from arg_source; `links` may be NULL. */
RiskAnalysis risk_analyse_sources(const char *risks, const char *links, int scale);
/* 0 if it is not given. */
int risk_arg_scale(const Call *call, int position);

#endif
