/* Works on a plant's bound with dmms's own methods, so that the backend is free to search. */
#ifndef DMMS_SOLVER_TASK_H
#define DMMS_SOLVER_TASK_H

#include <stddef.h>

/* `parcel` is a packed Task. Reports go to `send`. Ends the program if the method fails. */
void task_run(void *parcel, void (*send)(const void *bytes, size_t length));

#endif
