/* What CBC adds to the heuristic: a better plan, a better bound, or a proof that no plan exists. */
#ifndef DMMS_PRODUCTION_IDENTICAL_PROOF_EXACT_H
#define DMMS_PRODUCTION_IDENTICAL_PROOF_EXACT_H

#include "common/random.h"
#include "production/identical/proof/bound.h"
#include "production/identical/shop/pattern.h"

typedef struct {
    double gap, deadline;
    bool quick; /* give up unless the proof is nearly there from the start */
} ProofOptions;

/* Improves `best` and `bound`, to within `gap` if there is time. False if no plan can exist. */
bool lots_solve_exactly(const Shop *shop, const ProofOptions *options, Random *random,
                        Pattern *best, Bound *bound);
/* For a shop that has no plan: finds the first short period. False if time ran out. */
bool lots_find_shortage(const Shop *shop, double deadline, int *period, double *time);

#endif
