/* A model's insides, for this folder alone. */
#ifndef DMMS_MILP_MODEL_H
#define DMMS_MILP_MODEL_H

#include "milp/milp.h"

typedef struct {
    double lower, upper, cost;
    bool integer;
    unsigned char basis;
} Variable;

typedef struct {
    double lower, upper;
    unsigned char basis;
} Row;

typedef struct {
    int row, variable;
    double coefficient;
} Term;

struct Milp {
    Variable *variables;
    Row *rows;
    Term *terms;
    int variable_count, row_count, term_count;
    int variable_capacity, row_capacity, term_capacity;
    int integer_count;
};

/* Rounds the integers and clamps to the bounds. Returns whether the point satisfies the model. */
bool model_accepts(const Milp *model, double *values, bool relaxed);
double model_cost(const Milp *model, const double *values);
/* No point of the relaxation costs less, whatever the duals are. */
double model_bound(const Milp *model, const double *duals);

#endif
