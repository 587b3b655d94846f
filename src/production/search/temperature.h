/*
 * Temperatures, from what the plan's changeovers cost. Their time counts at its price, so that an
 * overloaded plant anneals on the scale of its backlog.
 */
#ifndef DMMS_PRODUCTION_SEARCH_TEMPERATURE_H
#define DMMS_PRODUCTION_SEARCH_TEMPERATURE_H

#include "production/search/state/state.h"

typedef struct {
    double dear, usual; /* what the dear changeovers cost, and the usual ones; never 0 */
    double least;
    double temperature;
} Thermostat;

/* The median over some of the plant's changeovers that cost anything; else a cost of like size. */
double search_typical_changeover(const Search *search);
Thermostat search_thermostat_new(const Search *search);
/* Call it once a round. `way` runs from 0, hot, to 1, cold. */
void search_set_temperature(const Search *search, Thermostat *thermostat, double way);

#endif
