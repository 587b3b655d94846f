/* What changing from one product to another takes: the most specific row wins. */
#ifndef DMMS_PG_PRODUCTION_INPUT_CHANGEOVERS_H
#define DMMS_PG_PRODUCTION_INPUT_CHANGEOVERS_H

#include "pg/production/input/input.h"

/* The machines have their routings and their initial setups. */
void production_read_changeovers(const char *text, const Input *input);

#endif
