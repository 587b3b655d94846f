/* The moves of the local search. */
#ifndef DMMS_PRODUCTION_IDENTICAL_ANNEAL_MOVES_H
#define DMMS_PRODUCTION_IDENTICAL_ANNEAL_MOVES_H

#include "production/identical/anneal/search.h"

typedef struct Mover Mover;

Mover *lots_mover_new(Search *search);
/* Drafts a random move for lots_search_try. False if it came to nothing. */
bool lots_mover_draft(Mover *mover);
/* Whether the drafted move only changes how long lots last. */
bool lots_mover_only_retimes(const Mover *mover);

#endif
