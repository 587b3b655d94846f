/* Checks a request before CBC sees it. */
#ifndef DMMS_SOLVER_REQUEST_H
#define DMMS_SOLVER_REQUEST_H

#include <stdbool.h>

#include "milp/protocol.h"

/* Whether its sizes may be used to read the body. */
bool request_header_is_sound(const Request *request);
/* Whether every index is in range, so that CBC can load it. */
bool request_body_is_sound(const Request *request, const RequestArrays *arrays);

#endif
