/* The window function pareto_rank, which ranks a whole partition at its first row. */
#include "pg/vibration_aggregate.h"

#include <math.h>

#include "utils/array.h"
#include "windowapi.h"

#include "host/postgres.h"
#include "pg/arrays.h"
#include "vibration/pareto.h"
#include "vibration/steps.h"

#define VALUES_LIMIT_NAME "values in one partition of pareto_rank"

typedef struct {
    bool is_ranked;
    int ranks[]; /* by row; 0 for none */
} Partition;

/* The rows that have a number for every criterion. */
typedef struct {
    WindowObject window;
    Partition *partition;
    int row_count, criteria, count;
    double *values;
    int *rows;
} Points;

static bool is_complete(Samples criteria, int expected)
{
    for (int i = 0; i < criteria.count; i++)
        if (isnan(((const double *)criteria.values)[i]))
            return false;
    return criteria.count == expected;
}

static void set_criteria(Points *points, int criteria)
{
    host_check_limit(criteria, PARETO_MAX_CRITERIA, "criteria of pareto_rank");
    host_check_limit((double)criteria * points->row_count, PARETO_MAX_VALUES, VALUES_LIMIT_NAME);
    points->criteria = criteria;
    points->values =
        host_resize(points->values, (size_t)criteria * points->row_count, sizeof *points->values);
}

static void read_row(Points *points, int row)
{
    bool is_null = false;
    Datum argument =
        WinGetFuncArgInPartition(points->window, 0, row, WINDOW_SEEK_HEAD, false, &is_null, NULL);
    if (is_null)
        return;
    ArrayType *array = DatumGetArrayTypeP(argument);
    int criteria = ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array));
    if (criteria == 0)
        return;
    if (points->criteria == 0)
        set_criteria(points, criteria);
    if (criteria != points->criteria)
        host_fail(ERR_ARRAY_SHAPE, "Give every row the same criteria.",
                  "one row has %d criteria and another has %d", points->criteria, criteria);

    Samples numbers = array_samples(PointerGetDatum(array));
    if (!is_complete(numbers, criteria))
        return;
    memcpy(points->values + (size_t)points->count * criteria, numbers.values,
           criteria * sizeof(double));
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
            poll_at(i);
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
        Points points = {.window = window, .partition = partition, .row_count = (int)rows};
        host_run_call(fcinfo->flinfo->fn_oid, rank_partition, &points);
        partition->is_ranked = true;
    }
    int rank = partition->ranks[WinGetCurrentPosition(window)];
    if (rank == 0)
        PG_RETURN_NULL();
    PG_RETURN_INT32(rank);
}
