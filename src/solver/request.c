#include "solver/request.h"

#include <string.h>

#define MOST_ITEMS (1 << 28)

bool request_header_is_sound(const Request *request)
{
    return request->magic == PROTOCOL_MAGIC && request->variables > 0 &&
           request->variables < MOST_ITEMS && request->rows >= 0 && request->rows < MOST_ITEMS &&
           request->terms >= 0 && request->terms < MOST_ITEMS &&
           memchr(request->settings, '\0', sizeof request->settings) != NULL;
}

bool request_body_is_sound(const Request *request, const RequestArrays *arrays)
{
    const int32_t *starts = arrays->column_starts;
    if (starts[0] != 0 || starts[request->variables] != request->terms)
        return false;
    for (int variable = 0; variable < request->variables; variable++)
        if (starts[variable] > starts[variable + 1])
            return false;
    for (int term = 0; term < request->terms; term++)
        if (arrays->term_rows[term] < 0 || arrays->term_rows[term] >= request->rows)
            return false;
    return true;
}
