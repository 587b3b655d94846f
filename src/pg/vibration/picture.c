/* vibration_plot and orbit_plot. */
#include "pg/vibration/arrays.h"

#include <math.h>

#include "plot/orbit.h"
#include "plot/spectrum.h"
#include "plot/waveform.h"
#include "vibration/spectra/envelope.h"
#include "vibration/statistics/orbit.h"
#include "vibration/statistics/rms.h"

/* Keeps a record's duration finite. */
#define LEAST_RATE (1 / RANGE_MAX_MAGNITUDE)

enum { SAMPLES, RATE, KIND, MARKS, MARK_LABELS, MAX_FREQUENCY, SEGMENT, LOW, HIGH, UNIT, TITLE };
enum { WAVEFORM, SPECTRUM, ENVELOPE };

static void check_drawable(const double *values, int count, const char *name)
{
    for (int i = 0; i < count; i++) {
        host_poll_at(i);
        if (!isfinite(values[i]))
            host_fail(ERR_INVALID_VALUE, "Replace it with NULL, which leaves the pair out.",
                      "%s holds a sample that is %s", name, isnan(values[i]) ? "NaN" : "infinite");
        if (fabs(values[i]) > PLOT_MAX_MAGNITUDE)
            host_fail(ERR_OUT_OF_RANGE, "Scale the samples down.",
                      "%s holds a sample that is too large to draw: %g", name, values[i]);
    }
}

static PlotMark *read_marks(const Call *call, int *count)
{
    const double *frequencies = NULL;
    int label_count = 0;
    *count = 0;
    if (arg_given(call, MARKS))
        frequencies = array_signal(call->fcinfo->args[MARKS].value, "marks", count);
    host_check_limit(*count, PLOT_MAX_MARKS, "marks in a picture");
    const char **labels = arg_text_array(call, MARK_LABELS, &label_count);
    if (label_count > 0 && label_count != *count)
        host_fail(ERR_ARRAY_SHAPE, "Give one label for each mark; a label may be NULL.",
                  "marks and mark_labels differ in length: %d and %d", *count, label_count);
    PlotMark *marks = NEW(PlotMark, *count);
    for (int i = 0; i < *count; i++) {
        ErrorKind kind = ERR_INVALID_VALUE;
        const char *complaint = range_complaint(&(Range)AT_LEAST(0), frequencies[i], &kind);
        if (complaint != NULL)
            host_fail(kind, "A mark is a frequency in Hz.", "argument \"marks\": %g %s",
                      frequencies[i], complaint);
        marks[i] = (PlotMark){frequencies[i], label_count > 0 ? labels[i] : NULL};
    }
    return marks;
}

/* By default, the kind that the other arguments are meant for. */
static int read_kind(const Call *call)
{
    static const char *const names[] = {"waveform", "spectrum", "envelope"};
    bool spectral =
        arg_given(call, MARKS) || arg_given(call, MAX_FREQUENCY) || arg_given(call, SEGMENT);
    int fallback = arg_given(call, LOW) || arg_given(call, HIGH) ? ENVELOPE
                   : spectral                                    ? SPECTRUM
                                                                 : WAVEFORM;
    return arg_choice(call, KIND, "kind", names, LENGTH_OF(names), fallback);
}

static Spectrum find_spectrum(const Call *call, const Record *record, int kind)
{
    if (kind == SPECTRUM && (arg_given(call, LOW) || arg_given(call, HIGH)))
        host_warn("To show part of a spectrum, pass max_frequency.",
                  "low and high are ignored: they choose the band of an envelope");
    if (kind == SPECTRUM)
        return vibration_spectrum(
            record, (int)arg_number(call, SEGMENT, "segment", record->count, (Range)AT_LEAST(2)));
    Band band = {arg_number(call, LOW, "low", 0, (Range)AT_LEAST(0)),
                 arg_number(call, HIGH, "high", record->rate / 2, (Range)ABOVE(0))};
    if (arg_given(call, HIGH))
        vibration_check_band(band);
    return vibration_envelope(record, band, &(BandWarnings){0});
}

static double peak_frequency(const void *context, int line)
{
    Tone tone;
    return vibration_peak(context, line, &tone) ? tone.frequency
                                                : vibration_line(context, line).frequency;
}

static const char *draw_spectrum(const Call *call, const Record *record, int kind)
{
    PlotSpectrum plot = {
        .title = arg_text(call, TITLE, NULL),
        .unit = arg_text(call, UNIT, NULL),
        .is_envelope = kind == ENVELOPE,
        .max_frequency = arg_number(call, MAX_FREQUENCY, "max_frequency", NAN, (Range)ABOVE(0))};
    plot.marks = read_marks(call, &plot.mark_count);
    if (record->count < 2)
        return plot_spectrum(&plot);

    Spectrum spectrum = find_spectrum(call, record, kind);
    plot.count = vibration_line_count(&spectrum);
    double *amplitudes = host_alloc_unzeroed(plot.count, sizeof *amplitudes);
    for (int line = 0; line < plot.count; line++) {
        host_poll_at(line);
        amplitudes[line] = vibration_line(&spectrum, line).amplitude;
    }
    plot.amplitudes = amplitudes;
    plot.spacing = vibration_line(&spectrum, 1).frequency;
    plot.refine = peak_frequency;
    plot.context = &spectrum;
    return plot_spectrum(&plot);
}

DMMS_TEXT_FUNCTION(dmms_vibration_plot)
{
    int kind = read_kind(call);
    Record record = {0};
    if (arg_given(call, SAMPLES))
        record.samples = array_signal(call->fcinfo->args[SAMPLES].value, "samples", &record.count);
    if (record.count > 0)
        record.rate = arg_required_number(call, RATE, "sample_rate", (Range)AT_LEAST(LEAST_RATE));
    check_drawable(record.samples, record.count, "samples");
    if (kind != WAVEFORM)
        return draw_spectrum(call, &record, kind);

    PlotWaveform plot = {arg_text(call, TITLE, NULL), arg_text(call, UNIT, NULL), record.count,
                         record.samples, record.rate};
    if (record.count > 0) {
        Squares squares = vibration_squares_of(samples_of_doubles(record.samples, record.count));
        plot.rms = vibration_rms(&squares);
    }
    return plot_waveform(&plot);
}

DMMS_TEXT_FUNCTION(dmms_orbit_plot)
{
    PlotOrbit plot = {.unit = arg_text(call, 2, NULL), .title = arg_text(call, 3, NULL)};
    const NullableDatum *args = call->fcinfo->args;
    if (arg_given(call, 0) && arg_given(call, 1))
        plot.count = array_pairs(args[0].value, args[1].value, &plot.x, &plot.y);
    check_drawable(plot.x, plot.count, "x");
    check_drawable(plot.y, plot.count, "y");
    if (plot.count > 0) {
        Orbit orbit = vibration_orbit(plot.x, plot.y, plot.count);
        plot.centre_x = orbit.centre_x;
        plot.centre_y = orbit.centre_y;
        plot.radius = orbit.radius;
        plot.mean_radius = orbit.mean_radius;
    }
    return plot_orbit(&plot);
}
