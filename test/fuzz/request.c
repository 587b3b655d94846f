/* A request that the solver accepts can be walked as CBC walks it. */
#include "fuzz.h"

#include "solver/request.h"

static void fuzz(const Input *input)
{
    /* The input gives the header's numbers alone, so that the body is within the fuzzer's reach. */
    Request request = {0};
    size_t head = offsetof(Request, seconds);
    if (input->size < head)
        return;
    memcpy(&request, input->bytes, head);
    if (!request_header_is_sound(&request) || request_body_size(&request) > input->size - head)
        return;
    RequestArrays arrays =
        request_arrays(&request, host_copy(input->bytes + head, request_body_size(&request), 1));
    if (!request_body_is_sound(&request, &arrays))
        return;
    int terms = 0;
    for (int variable = 0; variable < request.variables; variable++) {
        arrays.integer[variable] = 0;
        for (int at = arrays.column_starts[variable]; at < arrays.column_starts[variable + 1];
             at++) {
            REQUIRE(arrays.term_rows[at] >= 0 && arrays.term_rows[at] < request.rows);
            arrays.row_upper[arrays.term_rows[at]] = arrays.coefficients[at];
            terms++;
        }
    }
    REQUIRE(terms == request.terms);
}
