/* A plant as it was read, with the names and the calendar by which further rows find their place.
 */
#ifndef DMMS_PG_PRODUCTION_INPUT_INPUT_H
#define DMMS_PG_PRODUCTION_INPUT_INPUT_H

#include "pg/production/input/calendar.h"

typedef struct {
    bool paper;
    Plant *plant; /* NULL if there is nothing to plan */
    Names *products, *machines, *families;
    Names *unused_machines; /* of the calendar, without a routing; or NULL */
    bool products_listed;   /* in a source of their own, so that any other name is a mistake */
    Calendar calendar;
} Input;

enum { ALL_MACHINES = -1, UNUSED_MACHINE = -2 };

/* Sets `unused_machines`, and warns of them. */
void input_find_unused_machines(Input *input);
/* For each row, its machine, ALL_MACHINES for a blank, or UNUSED_MACHINE. Any other is an error. */
int *input_machines(const Input *input, const Table *table);
/* For a name that is not among the machines. */
const char *input_machine_complaint(const Input *input);
const char *input_machine_hint(const Input *input, const char *name);

/* For each row, its product. Another name is an error if it is `needed`, or else -1 and a warning.
 */
int *input_products(const Input *input, const Table *table, Field field, bool needed);

#endif
