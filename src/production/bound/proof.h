/* The prover's work, which runs in the solver process: prices, then a relaxation, then branching.
 */
#ifndef DMMS_PRODUCTION_BOUND_PROOF_H
#define DMMS_PRODUCTION_BOUND_PROOF_H

#include "milp/milp.h"
#include "production/bound/prover.h"
#include "production/bound/task.h"

typedef MilpResult Solve(const Milp *model, const MilpOptions *options);

/* Only `solve` looks at the deadline: the backend ends the process then. */
Proof production_prove(const Task *task, const Listener *listener, Solve *solve);

#endif
