/* From a model to a request, and from a reply to a result that can be trusted. */
#ifndef DMMS_MILP_MESSAGE_H
#define DMMS_MILP_MESSAGE_H

#include "milp/milp.h"
#include "milp/protocol.h"

/* Most of CBC's failed assertions and wrong answers come from these steps. */
#define CAUTIOUS_SETTINGS "preprocess=off presolve=off heuristicsOnOff=off cutsOnOff=off"

/* A Request and its body in one block. `options->start`, if any, is feasible. */
Request *message_request(const Milp *model, const MilpOptions *options, size_t *size);
/* The size of the whole reply that starts so, or 0 if it is no reply. */
size_t message_reply_size(const Milp *model, const Reply *reply);
/*
 * Improves `result`, which holds the start if there is one, by a whole reply. Returns false, and
 * leaves it alone, if the reply contradicts the model or the start.
 */
bool message_apply_reply(const Milp *model, const MilpOptions *options, const Reply *reply,
                         MilpResult *result);

#endif
