/* Reads how a lot-sizing problem's machines start, and what changing between products takes. */
#ifndef DMMS_PG_PRODUCTION_INPUT_SETUPS_H
#define DMMS_PG_PRODUCTION_INPUT_SETUPS_H

#include "pg/production/input/plant.h"

/* `all_listed`: the products came from a source of their own, so any other name is a mistake. */
void lots_read_initial_setup(const char *text, const LotsInput *input, bool all_listed);
void lots_read_changeovers(const char *text, const LotsInput *input);
/* For a name that is not among the products. */
const char *lots_unknown_product_hint(const Names *products, const char *name);

#endif
