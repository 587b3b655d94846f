/* vibration_spectrum, vibration_envelope and vibration_velocity. */
#include "pg/vibration/aggregate.h"

#include <math.h>

#include "host/postgres.h"
#include "pg/rows.h"
#include "pg/vibration/arrays.h"
#include "vibration/level/velocity.h"
#include "vibration/spectra/envelope.h"

#define DEFAULT_LOW_HZ 10
#define DEFAULT_HIGH_HZ 1000

/* Where there are no samples, as after an outer join, the rate may be NULL too. */
static Record read_record(const Call *call)
{
    static const Range positive = ABOVE(0);
    Record record = {0};
    if (arg_given(call, 0))
        record.samples = array_signal(call->fcinfo->args[0].value, "samples", &record.count);
    if (record.count > 0 || arg_given(call, 1))
        record.rate = arg_required_number(call, 1, "sample_rate", positive);
    return record;
}

/* They last as long as the call's place in its query. */
static BandWarnings *warnings_given(const Call *call)
{
    FmgrInfo *function = call->fcinfo->flinfo;
    if (function->fn_extra == NULL)
        function->fn_extra = MemoryContextAllocZero(function->fn_mcxt, sizeof(BandWarnings));
    return function->fn_extra;
}

static void write_lines(Call *call, const Spectrum *spectrum, bool with_density)
{
    for (int line = 0; line < vibration_line_count(spectrum); line++) {
        Tone tone = vibration_line(spectrum, line);
        row_number(call, tone.frequency);
        row_number(call, tone.amplitude);
        if (with_density)
            row_number(call, vibration_density(spectrum, line));
        if (!vibration_peak(spectrum, line, &tone))
            tone = (Tone){NAN, NAN};
        row_optional_number(call, tone.frequency);
        row_optional_number(call, tone.amplitude);
        row_end(call);
    }
}

DMMS_TABLE_FUNCTION(dmms_vibration_spectrum)
{
    Record record = read_record(call);
    int segment = (int)arg_number(call, 2, "segment", record.count, (Range)AT_LEAST(2));
    if (record.count == 0)
        return;
    Spectrum spectrum = vibration_spectrum(&record, segment);
    write_lines(call, &spectrum, true);
}

DMMS_TABLE_FUNCTION(dmms_vibration_envelope)
{
    Record record = read_record(call);
    Band band = {arg_number(call, 2, "low", 0, (Range)AT_LEAST(0)),
                 arg_number(call, 3, "high", record.rate / 2, (Range)ABOVE(0))};
    if (arg_given(call, 3))
        vibration_check_band(band);
    if (record.count == 0)
        return;
    Spectrum spectrum = vibration_envelope(&record, band, warnings_given(call));
    write_lines(call, &spectrum, false);
}

/* In m/s². */
static double read_unit(const Call *call, int position)
{
    static const char *const names[] = {"g", "m/s2", "m/s^2", "m/s²"};
    int choice = arg_choice(call, position, "unit", names, LENGTH_OF(names), -1);
    if (choice < 0)
        host_fail(ERR_NULL_VALUE, "Give the unit of the samples: \"g\" or \"m/s2\".",
                  "argument \"unit\" must not be NULL or blank");
    return choice == 0 ? STANDARD_GRAVITY : 1;
}

typedef struct {
    Call call;
    double velocity; /* NaN for no samples */
} VelocityCall;

static void find_velocity(void *argument)
{
    VelocityCall *job = argument;
    const Call *call = &job->call;
    HostScope *scope = host_scope_begin();
    Record record = read_record(call);
    double unit = record.count > 0 || arg_given(call, 2) ? read_unit(call, 2) : 0;
    Band band = {arg_number(call, 3, "low", DEFAULT_LOW_HZ, (Range)ABOVE(0)),
                 arg_number(call, 4, "high", DEFAULT_HIGH_HZ, (Range)ABOVE(0))};
    vibration_check_band(band);
    if (record.count > 0)
        job->velocity = vibration_velocity(&record, unit, band, warnings_given(call));
    host_scope_end(scope);
}

PLAIN_FUNCTION(dmms_vibration_velocity)
{
    VelocityCall job = {{fcinfo, NULL}, NAN};
    host_run_call(fcinfo->flinfo->fn_oid, find_velocity, &job);
    if (isnan(job.velocity))
        PG_RETURN_NULL();
    PG_RETURN_FLOAT8(job.velocity);
}
