#include "pg/production/input/setups.h"

const char *lots_unknown_product_hint(const Names *products, const char *name)
{
    int closest = names_closest(products, name);
    return closest >= 0 ? host_format("Perhaps \"%s\" is meant.", names_at(products, closest))
                        : "Add it to products, or correct its name.";
}

static void warn_unknown(const Source *source, int row, int column, const Names *products,
                         const char *outcome)
{
    host_warn(lots_unknown_product_hint(products, source_text(source, row, column)),
              "%s is not among the products, so %s", source_place(source, row, column), outcome);
}

void lots_read_initial_setup(const char *text, const LotsInput *input, bool all_listed)
{
    enum { MACHINE, PRODUCT };
    static const Column COLUMNS[] = {
        [MACHINE] = {"machine", COLUMN_WHOLE, .required = true, .range = AT_LEAST(1)},
        [PRODUCT] = {"product", COLUMN_NAME, .required = true, .may_be_blank = true},
    };
    Source *source = source_read("initial_setup", text, &(Layout){COLUMNS, LENGTH_OF(COLUMNS)});
    LotsProblem *problem = input->problem;
    const int *products = source_lookup(source, PRODUCT, input->products);
    for (int row = 0; row < source_rows(source); row++) {
        host_poll();
        if (source_number(source, row, MACHINE) > problem->machine_count)
            source_fail(source, row, MACHINE, ERR_INVALID_VALUE,
                        "Raise machines, or leave the row out.",
                        "is more than the number of machines, %d", problem->machine_count);
        int *setup = &problem->initial_setup[(int)source_number(source, row, MACHINE) - 1];
        int product = products[row] >= 0 ? products[row] : LOTS_NOT_SET_UP;
        if (*setup != LOTS_ANY_SETUP && *setup != product)
            source_fail(source, row, MACHINE, ERR_INVALID_VALUE, "Keep one row for each machine.",
                        "has another product in another row");
        const char *name = source_text(source, row, PRODUCT);
        if (name && products[row] < 0 && all_listed)
            source_fail(source, row, PRODUCT, ERR_INVALID_VALUE,
                        lots_unknown_product_hint(input->products, name),
                        "is not among the products");
        if (name && products[row] < 0 && *setup == LOTS_ANY_SETUP)
            warn_unknown(source, row, PRODUCT, input->products, "the machine counts as not set up");
        *setup = product;
    }
    source_free(source);
}

enum { FROM, TO, COST, TIME };

static LotsSetup changeover_in(const Source *source, int row, LotsSetup own)
{
    return (LotsSetup){
        source_blank(source, row, COST) ? own.cost : source_number(source, row, COST),
        source_blank(source, row, TIME) ? own.time : source_number(source, row, TIME)};
}

void lots_read_changeovers(const char *text, const LotsInput *input)
{
    static const Column COLUMNS[] = {
        [FROM] = {"from_product", COLUMN_NAME, .required = true},
        [TO] = {"to_product", COLUMN_NAME, .required = true},
        [COST] = {"setup_cost", COLUMN_NUMBER, .range = AT_LEAST(0)},
        [TIME] = {"setup_time", COLUMN_NUMBER, .range = AT_LEAST(0)},
    };
    Source *source = source_read("changeovers", text, &(Layout){COLUMNS, LENGTH_OF(COLUMNS)});
    if (source_rows(source) == 0)
        return;
    if (!source_has(source, COST) && !source_has(source, TIME))
        source_fail(source, -1, -1, ERR_MISSING_COLUMN, "Add one of them, or both.",
                    "has neither a column \"setup_cost\" nor \"setup_time\"");
    LotsProblem *problem = input->problem;
    lots_problem_add_changeovers(problem);
    size_t count = problem->product_count;
    bool *given = NEW(bool, count *count), warned = false;
    const int *from = source_lookup(source, FROM, input->products);
    const int *to = source_lookup(source, TO, input->products);
    for (int row = 0; row < source_rows(source); row++) {
        host_poll();
        if ((from[row] < 0 || to[row] < 0) && !warned) {
            warn_unknown(source, row, from[row] < 0 ? FROM : TO, input->products,
                         "this row and others like it are ignored");
            warned = true;
        }
        if (from[row] < 0 || to[row] < 0 || from[row] == to[row])
            continue;
        size_t pair = from[row] * count + to[row];
        LotsSetup setup = changeover_in(source, row, problem->products[to[row]].setup);
        LotsSetup *known = &problem->changeovers[pair];
        if (given[pair] && (known->cost != setup.cost || known->time != setup.time))
            source_fail(source, row, -1, ERR_INVALID_VALUE, "Keep one row for each pair.",
                        "differs from another row for \"%s\" to \"%s\"",
                        source_text(source, row, FROM), source_text(source, row, TO));
        *known = setup;
        given[pair] = true;
    }
    host_free(given);
    source_free(source);
}
