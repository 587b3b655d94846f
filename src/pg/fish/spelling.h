/* Names that one source has and another lacks, where the cause is likely a spelling. */
#ifndef DMMS_PG_FISH_SPELLING_H
#define DMMS_PG_FISH_SPELLING_H

#include "pg/fish/cells.h"

void fish_warn_of_spellings(const FishInput *input);

#endif
