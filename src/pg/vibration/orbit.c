/* orbit_radius and orbit_stats, on arrays and as aggregates. */
#include "pg/vibration/aggregate.h"

#include "pg/vibration/arrays.h"
#include "vibration/statistics/orbit.h"

typedef Datum (*OrbitResult)(FunctionCallInfo fcinfo, Orbit orbit);

static Datum radius_result(FunctionCallInfo fcinfo, Orbit orbit)
{
    (void)fcinfo;
    PG_RETURN_FLOAT8(orbit.radius);
}

static Datum stats_result(FunctionCallInfo fcinfo, Orbit orbit)
{
    NullableDatum fields[] = {
        {Int64GetDatum(orbit.count), false},      number_field(orbit.radius, true),
        number_field(orbit.centre_x, true),       number_field(orbit.centre_y, true),
        number_field(orbit.mean_radius, true),    number_field(orbit.peak_to_peak_x, true),
        number_field(orbit.peak_to_peak_y, true), number_field(orbit.semi_major, true),
        number_field(orbit.semi_minor, true),     number_field(orbit.angle, true)};
    return composite_result(fcinfo, fields, LENGTH_OF(fields));
}

static Datum of_arrays(FunctionCallInfo fcinfo, OrbitResult result)
{
    const double *x = NULL, *y = NULL;
    int count = array_pairs(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), &x, &y);
    if (count == 0)
        PG_RETURN_NULL();
    return result(fcinfo, vibration_orbit(x, y, count));
}

static Datum of_state(FunctionCallInfo fcinfo, OrbitResult result)
{
    const Pairs *pairs = (Pairs *)PG_GETARG_POINTER(0);
    if (pairs->count == 0)
        PG_RETURN_NULL();
    return result(fcinfo, vibration_orbit(pairs->x, pairs->y, pairs->count));
}

PLAIN_FUNCTION(dmms_orbit_radius)
{
    return of_arrays(fcinfo, radius_result);
}

PLAIN_FUNCTION(dmms_orbit_stats)
{
    return of_arrays(fcinfo, stats_result);
}

PLAIN_FUNCTION(dmms_orbit_add)
{
    if (PG_ARGISNULL(1) || PG_ARGISNULL(2))
        PG_RETURN_POINTER(aggregate_state(fcinfo, sizeof(Pairs)));
    double x = PG_GETARG_FLOAT8(1), y = PG_GETARG_FLOAT8(2);
    PG_RETURN_POINTER(aggregate_keep(fcinfo, &x, &y, 1));
}

PLAIN_FUNCTION(dmms_orbit_radius_final)
{
    return of_state(fcinfo, radius_result);
}

PLAIN_FUNCTION(dmms_orbit_stats_final)
{
    return of_state(fcinfo, stats_result);
}
