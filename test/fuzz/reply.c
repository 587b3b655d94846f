/* Whatever a solver sends, a point that the backend takes satisfies the model. */
#include "fuzz.h"

#include "milp/message.h"

#define SLACK 1e-4

/* Minimize -3x - 2y for whole x and any y in 0…10, with 2x + y <= 9. */
static Milp *small_model(void)
{
    Milp *model = milp_new();
    int row = milp_add_row(model, -INFINITY, 9);
    milp_add_term(model, row, milp_add_variable(model, 0, 10, -3, true), 2);
    milp_add_term(model, row, milp_add_variable(model, 0, 10, -2, false), 1);
    return model;
}

static void fuzz(const Input *input)
{
    if (input->size < sizeof(Reply))
        return;
    Milp *model = small_model();
    size_t size = message_reply_size(model, host_copy(input->bytes, sizeof(Reply), 1));
    if (size == 0 || size > input->size)
        return;
    MilpResult result = {MILP_FEASIBLE, NEW(double, 2), .objective = 0, .bound = -INFINITY};
    message_apply_reply(model, &(MilpOptions){0}, host_copy(input->bytes, size, 1), &result);
    double x = result.values[0], y = result.values[1];
    REQUIRE(x == floor(x) && x >= 0 && y >= 0 && 2 * x + y <= 9 + SLACK);
    REQUIRE(result.objective <= 0 && fabs(result.objective + 3 * x + 2 * y) < SLACK);
    REQUIRE(result.status != MILP_INFEASIBLE && result.bound <= result.objective);
}
