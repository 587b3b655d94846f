/* Who can make what. */
#ifndef DMMS_PG_PRODUCTION_INPUT_ROUTINGS_H
#define DMMS_PG_PRODUCTION_INPUT_ROUTINGS_H

#include "pg/production/input/input.h"

Table production_read_routings(const char *text);
/* Gives each machine its repertoire. `usual` has each product's defaults. */
void production_fill_routings(const Input *input, const Table *routings, const Routing *usual);

#endif
