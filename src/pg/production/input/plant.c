#include "pg/production/input/plant.h"

#include "common/compare.h"
#include "common/sort.h"
#include "pg/production/input/calendar.h"
#include "pg/production/input/setups.h"

#define MACHINES_RANGE UP_TO_LIMIT(1, LOTS_MAX_MACHINES, "machines")
/* Keeps costs by machine time finite. */
#define UNIT_TIME_RANGE                                                                            \
    {                                                                                              \
        .has_low = true, .low = 1e-12                                                              \
    }

/* The columns of products come first, since demand may have them too. */
enum {
    PRODUCT,
    SETUP_COST,
    HOLDING_COST,
    UNIT_TIME,
    SETUP_TIME,
    INITIAL_STOCK,
    SAFETY_STOCK,
    BACKLOG_COST,
    PRODUCT_COLUMNS,
    PERIOD = PRODUCT_COLUMNS,
    QUANTITY,
    MACHINES,
    CAPACITY,
};

static const Column COLUMNS[] = {
    [PRODUCT] = {"product", COLUMN_NAME, .required = true},
    [SETUP_COST] = {"setup_cost", COLUMN_NUMBER, .range = AT_LEAST(0), .fallback = NAN},
    [HOLDING_COST] = {"holding_cost", COLUMN_NUMBER, .range = AT_LEAST(0), .fallback = NAN},
    [UNIT_TIME] = {"unit_time", COLUMN_NUMBER, .range = UNIT_TIME_RANGE, .fallback = 1},
    [SETUP_TIME] = {"setup_time", COLUMN_NUMBER, .range = AT_LEAST(0)},
    [INITIAL_STOCK] = {"initial_stock", COLUMN_NUMBER, .range = AT_LEAST(0)},
    [SAFETY_STOCK] = {"safety_stock", COLUMN_NUMBER, .range = AT_LEAST(0)},
    [BACKLOG_COST] = {"backlog_cost", COLUMN_NUMBER, .range = AT_LEAST(0), .fallback = INFINITY},
    [PERIOD] = {"period", COLUMN_DAY, .required = true, .range = LOTS_PERIOD_RANGE,
                .alias = "date"},
    [QUANTITY] = {"quantity", COLUMN_NUMBER, .required = true, .range = AT_LEAST(0)},
    [MACHINES] = {"machines", COLUMN_WHOLE, .range = MACHINES_RANGE},
    [CAPACITY] = {"capacity", COLUMN_NUMBER, .range = AT_LEAST(0)},
};

/* A source, with the product of each row. */
typedef struct {
    Source *source;
    const int *products;
} Table;

static Source *read_products(const char *text)
{
    Column *columns = COPY(COLUMNS, PRODUCT_COLUMNS);
    columns[SETUP_COST].required = columns[HOLDING_COST].required = true;
    return source_read("products", text, &(Layout){columns, PRODUCT_COLUMNS});
}

/* The value that a column has on all rows of each group that fill it in; NAN if none does. */
static double *agreed_values(const Source *source, int column, const int *groups, int group_count,
                             const char *hint)
{
    double *values = NEW(double, group_count);
    int *rows = NEW(int, group_count);
    for (int group = 0; group < group_count; group++)
        values[group] = NAN;
    for (int row = 0; source_has(source, column) && row < source_rows(source); row++) {
        host_poll();
        int group = groups ? groups[row] : 0;
        if (source_blank(source, row, column))
            continue;
        double value = source_number(source, row, column);
        if (isnan(values[group])) {
            values[group] = value;
            rows[group] = row;
        } else if (value != values[group]) {
            source_fail(source, row, column, ERR_INVALID_VALUE, hint,
                        "differs from the %.15g of row %d", values[group],
                        source_row_number(source, rows[group]));
        }
    }
    return values;
}

/* The argument, or else the column of demand; NAN without either. */
static double shop_figure(const Call *call, int position, const Source *demand, int column,
                          const char *hint)
{
    if (arg_given(call, position))
        return arg_number(call, position, COLUMNS[column].name, NAN, COLUMNS[column].range);
    return *agreed_values(demand, column, NULL, 1, hint);
}

static double *field_of(LotsProduct *product, int column)
{
    double *fields[] = {
        [SETUP_COST] = &product->setup.cost,       [HOLDING_COST] = &product->holding_cost,
        [UNIT_TIME] = &product->unit_time,         [SETUP_TIME] = &product->setup.time,
        [INITIAL_STOCK] = &product->initial_stock, [SAFETY_STOCK] = &product->safety_stock,
        [BACKLOG_COST] = &product->backlog_cost,
    };
    return fields[column];
}

static _Noreturn void fail_without_cost(const Table *demand, int product, int column)
{
    const char *hint =
        "Give each product a setup_cost and a holding_cost, in demand or in products.";
    if (!source_has(demand->source, column))
        source_fail(demand->source, -1, -1, ERR_MISSING_COLUMN, hint,
                    "has no column \"%s\", and no products are given", COLUMNS[column].name);
    int row = 0;
    while (demand->products[row] != product)
        row++;
    source_fail(demand->source, row, -1, ERR_NULL_VALUE, hint,
                "has no \"%s\", nor has any other row of \"%s\"", COLUMNS[column].name,
                source_text(demand->source, row, PRODUCT));
}

/* What products leaves blank, demand may fill in. */
static void fill_products(LotsProblem *problem, const Table *products, const Table *demand)
{
    const char *hint = "Give all rows of a product the same value.";
    int count = problem->product_count;
    for (int column = SETUP_COST; column < PRODUCT_COLUMNS; column++) {
        const double *listed =
            agreed_values(products->source, column, products->products, count, hint);
        const double *repeated = NULL;
        for (int j = 0; j < count; j++) {
            bool unlisted = isnan(listed[j]);
            if (unlisted && !repeated)
                repeated = agreed_values(demand->source, column, demand->products, count, hint);
            double value = unlisted ? repeated[j] : listed[j];
            if (isnan(value) && isnan(COLUMNS[column].fallback))
                fail_without_cost(demand, j, column);
            *field_of(&problem->products[j], column) =
                isnan(value) ? COLUMNS[column].fallback : value;
        }
    }
}

/* Repeated rows are added from the least up, so that their order cannot change the sum. */
static void fill_demand(LotsProblem *problem, const Table *demand, const int *periods)
{
    int rows = source_rows(demand->source);
    double *quantities = NEW(double, rows);
    for (int row = 0; row < rows; row++)
        quantities[row] = source_number(demand->source, row, QUANTITY);
    int *order = sort_order(quantities, rows);
    for (int i = 0; i < rows; i++) {
        host_poll();
        int row = order[i];
        problem->products[demand->products[row]].demand[periods[row]] += quantities[row];
    }
    host_free(order);
    host_free(quantities);
}

static void fill_capacity(LotsProblem *problem, const Calendar *calendar, double usual)
{
    problem->dates = calendar->dates;
    for (int t = 0; t < problem->period_count; t++) {
        bool listed = t < calendar->count && !isnan(calendar->capacity[t]);
        if (!listed && isnan(usual))
            host_fail(ERR_NULL_VALUE,
                      "Pass capacity => the time that one machine has in a period, or give it in a "
                      "column of demand or calendar.",
                      "no capacity is given for %s", lots_period_name(problem, t));
        problem->capacity[t] = listed ? calendar->capacity[t] : usual;
    }
}

static Names *name_products(Table *products, Table *demand, bool has_products)
{
    Names *names = names_new(NAMES_EXACT);
    source_collect(has_products ? products->source : demand->source, PRODUCT, names);
    host_check_limit(names_count(names), LOTS_MAX_PRODUCTS, "products");
    names_sort(names);
    products->products = source_lookup(products->source, PRODUCT, names);
    demand->products = source_lookup(demand->source, PRODUCT, names);
    for (int row = 0; row < source_rows(demand->source); row++)
        if (demand->products[row] < 0)
            source_fail(demand->source, row, PRODUCT, ERR_INVALID_VALUE,
                        lots_unknown_product_hint(names, source_text(demand->source, row, PRODUCT)),
                        "is not among the products");
    return names;
}

static LotsProblem *new_problem(const Call *call, int first, const Table *demand, int product_count,
                                bool needs_machines)
{
    double machines = shop_figure(call, first + LOTS_ARG_MACHINES, demand->source, MACHINES,
                                  "Give all rows the same number of machines.");
    double capacity = shop_figure(call, first + LOTS_ARG_CAPACITY, demand->source, CAPACITY,
                                  "Give capacity that differs by period in a calendar.");
    if (isnan(machines) && needs_machines)
        host_fail(ERR_NULL_VALUE, "Pass machines => 1 or more, or give it in a column of demand.",
                  "the number of machines is not given");
    Calendar calendar =
        lots_read_calendar(arg_source(call, first + LOTS_ARG_CALENDAR, "calendar", false));
    int *periods = NEW(int, source_rows(demand->source)), period_count = calendar.count;
    for (int row = 0; row < source_rows(demand->source); row++) {
        host_poll();
        periods[row] = lots_period_of_cell(&calendar, demand->source, row, PERIOD);
        period_count = max_int(period_count, periods[row] + 1);
    }
    LotsProblem *problem =
        lots_problem_new(product_count, period_count, isnan(machines) ? 1 : (int)machines);
    fill_capacity(problem, &calendar, isnan(capacity) && !needs_machines ? 0 : capacity);
    fill_demand(problem, demand, periods);
    return problem;
}

LotsInput lots_read_input(const Call *call, int first, bool needs_machines)
{
    const char *products_text = arg_source(call, first + LOTS_ARG_PRODUCTS, "products", false);
    Table demand = {source_read("demand", arg_source(call, first + LOTS_ARG_DEMAND, "demand", true),
                                &(Layout){COLUMNS, LENGTH_OF(COLUMNS)})};
    Table products = {read_products(products_text)};
    if (source_rows(demand.source) == 0)
        return (LotsInput){0};

    LotsInput input = {.products = name_products(&products, &demand, products_text != NULL)};
    input.problem = new_problem(call, first, &demand, names_count(input.products), needs_machines);
    input.problem->whole_units = arg_bool(call, first + LOTS_ARG_WHOLE_UNITS, false);
    for (int j = 0; j < input.problem->product_count; j++)
        input.problem->products[j].name = names_at(input.products, j);
    fill_products(input.problem, &products, &demand);
    source_free(demand.source);
    source_free(products.source);
    if (needs_machines) {
        lots_read_initial_setup(
            arg_source(call, first + LOTS_ARG_INITIAL_SETUP, "initial_setup", false), &input,
            products_text != NULL);
        lots_read_changeovers(arg_source(call, first + LOTS_ARG_CHANGEOVERS, "changeovers", false),
                              &input);
    }
    return input;
}
