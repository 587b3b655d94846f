/* A model's insides, for this folder alone. */
#ifndef DMMS_MILP_MODEL_H
#define DMMS_MILP_MODEL_H

#include "milp/milp.h"

typedef struct {
    double lower, upper, cost;
    bool integer;
    int calm;     /* first-order steps leave it out once it has lain still for a while… */
    double value; /* …and go on from here, and from each row's price */
} Variable;

typedef struct {
    double lower, upper, price;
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
    double balance; /* of those steps; 0 before the first */
};

/* Rounds the integers and clamps to the bounds. Returns whether the point satisfies the model. */
bool model_accepts(const Milp *model, double *values, bool relaxed);
double model_cost(const Milp *model, const double *values);

#endif
