/*
 * What a backend and dmms-solver send each other. Both are built together and run on one machine,
 * so structs travel as they lie in memory.
 *
 * Request: Request; doubles lower, upper and cost for each variable, start too if has_start, lower
 * and upper for each row, a coefficient for each term; ints column starts (variables + 1), a row
 * for each term; a byte for each variable, 1 if integer. Reply: Reply; a double for each variable
 * if has_values; one for each row if has_duals.
 *
 * A Request with a task_size is followed by a task of so many bytes instead, and is answered by
 * reports: see production/bound/task.h.
 */
#ifndef DMMS_MILP_PROTOCOL_H
#define DMMS_MILP_PROTOCOL_H

#include <stddef.h>
#include <stdint.h>

/* Change it with the layout, so that a library and a solver of different builds refuse to talk. */
#define PROTOCOL_MAGIC 0x646D6D03
#define PROTOCOL_SETTINGS_SIZE 512
#define EXIT_OUT_OF_MEMORY 3
#define EXIT_BAD_REQUEST 4

typedef struct {
    int32_t magic, variables, rows, terms;
    int32_t node_limit, has_start, has_cutoff, linear;
    uint64_t task_size;
    double seconds, gap, absolute_gap, cutoff;
    char settings[PROTOCOL_SETTINGS_SIZE];
} Request;

typedef enum { REPLY_OPTIMAL, REPLY_INFEASIBLE, REPLY_STOPPED, REPLY_TIMED_OUT } ReplyStatus;

typedef struct {
    int32_t magic, status, has_values, has_duals;
    double bound;
} Reply;

typedef struct {
    double *lower, *upper, *cost, *start, *row_lower, *row_upper, *coefficients;
    int32_t *column_starts, *term_rows;
    char *integer;
} RequestArrays;

static inline size_t request_body_size(const Request *request)
{
    size_t variables = request->variables, rows = request->rows, terms = request->terms;
    return sizeof(double) * ((request->has_start ? 4 : 3) * variables + 2 * rows + terms) +
           sizeof(int32_t) * (variables + 1 + terms) + variables;
}

static inline RequestArrays request_arrays(const Request *request, void *body)
{
    RequestArrays arrays = {.lower = body};
    arrays.upper = arrays.lower + request->variables;
    arrays.cost = arrays.upper + request->variables;
    arrays.start = arrays.cost + request->variables;
    arrays.row_lower = arrays.start + (request->has_start ? request->variables : 0);
    arrays.row_upper = arrays.row_lower + request->rows;
    arrays.coefficients = arrays.row_upper + request->rows;
    arrays.column_starts = (int32_t *)(arrays.coefficients + request->terms);
    arrays.term_rows = arrays.column_starts + request->variables + 1;
    arrays.integer = (char *)(arrays.term_rows + request->terms);
    return arrays;
}

#endif
