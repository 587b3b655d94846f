/* The window function pareto_rank, which ranks a whole partition at its first row. */
#include "pg/vibration/aggregate.h"

#include <math.h>

#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "windowapi.h"

#include "pg/values.h"
#include "vibration/statistics/pareto.h"

#define CRITERIA_LIMIT_NAME "criteria of pareto_rank"
#define VALUES_LIMIT_NAME "values in one partition of pareto_rank"

typedef struct {
    bool is_ranked;
    int ranks[]; /* by row; 0 for none */
} Partition;

/* The rows that have a number for every criterion. */
typedef struct {
    WindowObject window;
    Partition *partition;
    const Oid *types;
    int argument_count, row_count, criteria, count;
    double *values;
    int *rows;
} Points;

typedef struct {
    double *values;
    int count;
    bool has_gap;
} Criteria;

static void set_criteria(Points *points, int criteria)
{
    host_check_limit((double)criteria * points->row_count, PARETO_MAX_VALUES, VALUES_LIMIT_NAME);
    points->criteria = criteria;
    points->values =
        host_resize(points->values, (size_t)criteria * points->row_count, sizeof *points->values);
}

static const Oid *argument_types(FunctionCallInfo fcinfo)
{
    Oid *types = NEW(Oid, fcinfo->nargs);
    for (int i = 0; i < fcinfo->nargs; i++)
        types[i] = getBaseType(get_fn_expr_argtype(fcinfo->flinfo, i));
    return types;
}

static void add_criterion(Criteria *criteria, Datum value, bool is_null, Oid type)
{
    if (!is_null && !type_is_number(type))
        host_fail(ERR_WRONG_TYPE, "Cast it to a number; dmms_number reads text.",
                  "a criterion must be a number, not %s", format_type_be(type));
    criteria->values[criteria->count] = is_null ? NAN : value_number(value, type);
    criteria->has_gap |= isnan(criteria->values[criteria->count++]);
}

static void add_array(Criteria *criteria, ArrayType *array)
{
    host_check_limit(criteria->count + ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array)),
                     PARETO_MAX_CRITERIA, CRITERIA_LIMIT_NAME);
    Oid type = getBaseType(ARR_ELEMTYPE(array));
    ArrayIterator iterator = array_create_iterator(array, 0, NULL);
    Datum value = 0;
    bool is_null = false;
    while (array_iterate(iterator, &value, &is_null))
        add_criterion(criteria, value, is_null, type);
}

/* False for a row with a NULL argument, whose number of criteria may be unknown. */
static bool read_criteria(const Points *points, int row, Criteria *criteria)
{
    for (int i = 0; i < points->argument_count; i++) {
        bool is_null = false;
        Datum value = WinGetFuncArgInPartition(points->window, i, row, WINDOW_SEEK_HEAD, false,
                                               &is_null, NULL);
        if (is_null)
            return false;
        if (!type_is_number(points->types[i]) && type_is_array(points->types[i]))
            add_array(criteria, DatumGetArrayTypeP(value));
        else {
            host_check_limit(criteria->count + 1, PARETO_MAX_CRITERIA, CRITERIA_LIMIT_NAME);
            add_criterion(criteria, value, false, points->types[i]);
        }
    }
    return true;
}

static void read_row(Points *points, int row)
{
    double values[PARETO_MAX_CRITERIA];
    Criteria criteria = {.values = values};
    if (!read_criteria(points, row, &criteria) || criteria.count == 0)
        return;
    if (points->criteria == 0)
        set_criteria(points, criteria.count);
    if (criteria.count != points->criteria)
        host_fail(ERR_ARRAY_SHAPE, "Give every row the same criteria.",
                  "one row has %d criteria and another has %d", points->criteria, criteria.count);
    if (criteria.has_gap)
        return;
    memcpy(points->values + (size_t)points->count * criteria.count, values,
           criteria.count * sizeof *values);
    points->rows[points->count++] = row;
}

static void rank_partition(void *argument)
{
    Points *points = argument;
    HostScope *scope = host_scope_begin();
    points->rows = NEW(int, points->row_count);
    points->values = NEW(double, 1); /* so that it grows in this scope, not in a row's */
    for (int row = 0; row < points->row_count; row++) {
        host_poll();
        HostScope *row_scope = host_scope_begin();
        read_row(points, row);
        host_scope_end(row_scope);
    }
    if (points->count > 0) {
        const int *ranks = vibration_pareto_ranks(points->values, points->count, points->criteria);
        for (int i = 0; i < points->count; i++) {
            host_poll_at(i);
            points->partition->ranks[points->rows[i]] = ranks[i];
        }
    }
    host_scope_end(scope);
}

PLAIN_FUNCTION(dmms_pareto_rank)
{
    WindowObject window = PG_WINDOW_OBJECT();
    int64 rows = WinGetPartitionRowCount(window);
    host_check_limit((double)rows, PARETO_MAX_VALUES, VALUES_LIMIT_NAME);
    Partition *partition =
        WinGetPartitionLocalMemory(window, sizeof(Partition) + rows * sizeof(int));
    if (!partition->is_ranked) {
        Points points = {.window = window,
                         .partition = partition,
                         .types = argument_types(fcinfo),
                         .argument_count = fcinfo->nargs,
                         .row_count = (int)rows};
        host_run_call(fcinfo->flinfo->fn_oid, rank_partition, &points);
        partition->is_ranked = true;
    }
    int rank = partition->ranks[WinGetCurrentPosition(window)];
    if (rank == 0)
        PG_RETURN_NULL();
    PG_RETURN_INT32(rank);
}
