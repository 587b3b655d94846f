/* What each machine is set up for when the plan begins. */
#ifndef DMMS_PG_PRODUCTION_INPUT_SETUPS_H
#define DMMS_PG_PRODUCTION_INPUT_SETUPS_H

#include "pg/production/input/plan.h"

void production_read_initial_setup(const char *text, const Input *input);
/* For the machines that initial_setup left out, if the calendar has rolled on. Rows are in order.
 */
void production_follow_history(const StoredPlan *previous, const Input *input);

#endif
