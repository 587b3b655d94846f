/* Firm and frozen rows of the plan to keep to: what they ask for, and the errors if they cannot
 * stand. */
#ifndef DMMS_PRODUCTION_FIRM_H
#define DMMS_PRODUCTION_FIRM_H

#include "production/plan.h"

/* The quantities of the firm rows, as Plant.firm has them. */
FirmWork *production_firm_work(const Schedule *previous, int *count);
/* Sets `firm` on the rows that make the plant's firm work. */
void production_mark_firm(const Plant *plant, Schedule *plan);

/* Fails for a firm or frozen row that is wrong by itself, such as one on a day off. */
void production_refuse_misplaced(const Plant *plant, const Schedule *previous, int frozen);
/* Fails if the committed rows, with the firm ones after them, break a rule that no plan can mend.
 */
void production_refuse_unfit(const Plant *plant, const Schedule *committed,
                             const Schedule *previous, int frozen);

#endif
