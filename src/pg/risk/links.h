/* From the source of links to a graph over the register. */
#ifndef DMMS_PG_RISK_LINKS_H
#define DMMS_PG_RISK_LINKS_H

#include "risk/risk.h"

/* Reads the source `text`, and finds its events in a register that has been assessed. */
RiskLinks risk_read_links(const char *text, const RiskRegister *risks);

#endif
