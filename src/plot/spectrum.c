#include "plot/spectrum.h"

#include <string.h>

#include "common/sort.h"
#include "plot/draw/legend.h"
#include "plot/trace.h"

#define MOST_PEAKS 5
#define PEAK_GAP 14 /* pixels between named peaks */
/* A peak within this share of a marked frequency belongs to it. */
#define MARK_DOUBT 0.01
#define FLAG_LINES 4
#define FLAG_HEIGHT 17
#define TICK_HEIGHT 6
/* Notes have a size of 12. The rest is room for a viewer that has only a wider font. */
#define NOTE_ROOM 14

static const Paint POLE = {.stroke = VERMILION, .width = 1.2, .dashed = true};
static const Paint TICK = {.stroke = VERMILION, .width = 1.2};
static const Paint NEEDED = {.stroke = GREEN, .width = 1.5};
static const Paint SIDEBAND = {ORANGE, PAPER};

typedef struct {
    const char *text;
    double height;         /* of the spectrum at the pole */
    double x, left, right; /* the pole, and the ends of the text */
    int line;              /* upwards from 1; 0 where the text found no room */
} Flag;

static double axis_end(const PlotSpectrum *spectrum)
{
    double end = spectrum->max_frequency;
    if (isnan(end)) {
        end = 0;
        for (int i = 0; i < spectrum->mark_count; i++)
            end = max_double(end, MARK_HEADROOM * spectrum->marks[i].frequency);
        end = end > 0 ? end : INFINITY;
    }
    return max_double(spectrum->spacing,
                      min_double(end, (spectrum->count - 1) * spectrum->spacing));
}

/* The highest lines that stand above all others within PEAK_GAP. Returns how many. */
static int find_peaks(Series series, int *peaks)
{
    int reach = max_int(1, (int)((int64_t)series.count * PEAK_GAP / SVG_WIDTH)), count = 0;
    const double *values = series.values;
    for (int from = 0; from < series.count; from += reach) {
        int line = trace_extremes(values, from, min_int(from + reach, series.count)).highest;
        Extremes near = trace_extremes(values, max_int(0, line - reach),
                                       min_int(line + reach + 1, series.count));
        if (near.highest != line || values[line] == 0)
            continue;
        int at = count;
        for (; at > 0 && values[peaks[at - 1]] < values[line]; at--)
            if (at < MOST_PEAKS)
                peaks[at] = peaks[at - 1];
        if (at < MOST_PEAKS)
            peaks[at] = line;
        count = min_int(count + 1, MOST_PEAKS);
    }
    while (count > 1 && values[peaks[count - 1]] < values[peaks[0]] / 10)
        count--;
    return count;
}

static const char *hertz(double frequency)
{
    return host_format("%s Hz", lettering_number(frequency, 4));
}

static const char *mark_text(const PlotMark *mark)
{
    if (mark->label == NULL)
        return hertz(mark->frequency);
    return host_format("%s %s", lettering_fit(mark->label, SVG_TEXT_SIZE, 160),
                       hertz(mark->frequency));
}

static bool crosses(const Flag *pole, const Flag *text)
{
    return pole->line >= text->line && pole->x >= text->left && pole->x <= text->right;
}

static bool clears(const Flag *flag, const Flag *others, int count)
{
    for (const Flag *other = others; other < others + count; other++)
        if (other->line > 0 &&
            (crosses(flag, other) || crosses(other, flag) ||
             (other->line == flag->line && other->left < flag->right && flag->left < other->right)))
            return false;
    return true;
}

/* Gives a line to each flag in turn. False if one finds none. */
static bool hoist_all(Flag *flags, int count)
{
    for (int i = 0; i < count; i++) {
        Flag *flag = &flags[i];
        for (flag->line = 1; !clears(flag, flags, i); flag->line++)
            if (flag->line == FLAG_LINES)
                return false;
    }
    return true;
}

/* Where there is no room for all, those on the highest lines of the spectrum get it. */
static void hoist_highest(Flag *flags, int count)
{
    double *depths = NEW(double, count);
    for (int i = 0; i < count; i++)
        depths[i] = -flags[i].height;
    const int *order = sort_order(depths, count);
    Flag *trial = NEW(Flag, count);
    int *places = NEW(int, count);
    for (int turn = 0; turn < count; turn++) {
        host_poll();
        int tried = 0;
        for (int i = 0; i < count; i++)
            if (flags[i].line > 0 || i == order[turn]) {
                places[tried] = i;
                trial[tried++] = flags[i];
            }
        if (hoist_all(trial, tried))
            for (int i = 0; i < tried; i++)
                flags[places[i]].line = trial[i].line;
    }
}

static double height_at(const PlotSpectrum *spectrum, double frequency)
{
    double line = frequency / spectrum->spacing, reach = max_double(1, MARK_DOUBT * line);
    int first = (int)max_double(0, min_double(line - reach, spectrum->count - 1));
    int end = (int)min_double(line + reach + 1, spectrum->count);
    return spectrum->amplitudes[trace_extremes(spectrum->amplitudes, first, end).highest];
}

/*
 * Texts fly to the right, so the rightmost go first and lowest. Those that would leave the page
 * fly to the left, and go before them in the opposite order.
 */
static Flag *arrange_flags(const PlotSpectrum *spectrum, const Chart *chart, int *count)
{
    int marks = spectrum->mark_count;
    double *frequencies = NEW(double, marks);
    for (int i = 0; i < marks; i++)
        frequencies[i] = spectrum->marks[i].frequency;
    const int *order = sort_order(frequencies, marks);
    Flag *flags = NEW(Flag, marks);
    *count = 0;
    for (int turn = 0; turn < 2 * marks; turn++) {
        bool leftwards = turn < marks;
        const PlotMark *mark = &spectrum->marks[order[leftwards ? turn : 2 * marks - 1 - turn]];
        if (mark->frequency > chart->x.extent.high)
            continue;
        const char *text = mark_text(mark);
        double x = chart_spot(chart, mark->frequency, 0).x;
        double width = lettering_width(text, SVG_TEXT_SIZE) + 8;
        if (leftwards != (x + width > SVG_WIDTH - 8))
            continue;
        flags[(*count)++] = (Flag){text, height_at(spectrum, mark->frequency), x,
                                   leftwards ? x - width : x, leftwards ? x : x + width};
        host_poll();
    }
    hoist_highest(flags, *count);
    return flags;
}

static void draw_flag(Labels *labels, const Flag *flag)
{
    Spot top = {flag->x, labels->frame.top - flag->line * FLAG_HEIGHT};
    /* Many poles would hide the spectrum, so a mark without a name is only a tick. */
    Spot foot = {flag->x, flag->line > 0 ? labels->frame.bottom : top.y + TICK_HEIGHT};
    bool leftwards = flag->left < flag->x;
    svg_tip(labels->svg, "%s", flag->text);
    svg_line(labels->svg, top, foot, flag->line > 0 ? POLE : TICK);
    if (flag->line > 0)
        svg_text(labels->svg, (Spot){top.x + (leftwards ? -4 : 4), top.y + 7}, flag->text,
                 (Font){leftwards ? ALIGN_RIGHT : ALIGN_LEFT, DARK_VERMILION});
    svg_tip_end(labels->svg);
    labels_avoid(labels, top, foot);
}

static double peak_frequency(const PlotSpectrum *spectrum, int line)
{
    return spectrum->refine != NULL ? spectrum->refine(spectrum->context, line)
                                    : line * spectrum->spacing;
}

static const char *subtitle_of(const PlotSpectrum *spectrum, const int *peaks, int peak_count)
{
    if (spectrum->subtitle != NULL)
        return spectrum->subtitle;
    const char *lines = host_format("Lines %s apart, up to %s", hertz(spectrum->spacing),
                                    hertz((spectrum->count - 1) * spectrum->spacing));
    if (peak_count == 0)
        return lines;
    return host_format("Highest peak shown at %s. %s", hertz(peak_frequency(spectrum, peaks[0])),
                       lines);
}

static void draw_peaks(Labels *labels, const Chart *chart, Series series,
                       const PlotSpectrum *spectrum, const int *peaks, int count)
{
    for (int i = 0; i < count; i++)
        labels_block(labels, frame_around(trace_spot(chart, series, peaks[i]), 3, 3));
    for (int i = 0; i < count; i++) {
        const char *label = hertz(peak_frequency(spectrum, peaks[i]));
        trace_peak(labels, trace_spot(chart, series, peaks[i]), label,
                   host_format("%s near %s",
                               lettering_amount(series.values[peaks[i]], spectrum->unit), label));
    }
}

/* False past the axis's end. */
static bool find_spot(const Chart *chart, Series series, double frequency, Spot *spot)
{
    double line = round(frequency / series.spacing);
    if (line >= series.count)
        return false;
    *spot = trace_spot(chart, series, (int)line);
    return true;
}

static void draw_comb(Labels *labels, const Chart *chart, Series series, const PlotComb *comb,
                      Legend *legend)
{
    Spot at, left = chart_spot(chart, 0, comb->needed), right = {chart->frame.right, left.y};
    svg_line(labels->svg, left, right, NEEDED);
    labels_avoid(labels, left, right);
    for (int i = 0; i < comb->sideband_count; i++)
        if (find_spot(chart, series, comb->sidebands[i], &at)) {
            svg_shape(labels->svg, SHAPE_DIAMOND, at, 4, SIDEBAND);
            labels_block(labels, frame_around(at, 4, 4));
        }
    for (int tooth = 1; tooth <= comb->teeth; tooth++)
        if (find_spot(chart, series, tooth * comb->frequency, &at))
            labels_block(labels, frame_around(at, 3, 3));
    for (int tooth = 1; tooth <= comb->teeth; tooth++)
        if (find_spot(chart, series, tooth * comb->frequency, &at))
            trace_peak(labels, at, tooth == 1 ? hertz(comb->frequency) : host_format("%d×", tooth),
                       host_format("%d × %s", tooth, hertz(comb->frequency)));
    legend_shape(legend, SHAPE_CIRCLE, TRACE_PEAK_PAINT, "Harmonics");
    if (comb->sideband_count > 0)
        legend_shape(legend, SHAPE_DIAMOND, SIDEBAND, "Sidebands");
    legend_line(legend, NEEDED, "A fault's height");
}

/* As notes, broken between words. */
static void write_remarks(Svg *svg, const char *text)
{
    while (*text != '\0') {
        int length = (int)strcspn(text, " ");
        while (text[length] != '\0') {
            int longer = length + 1 + (int)strcspn(text + length + 1, " ");
            if (lettering_width(host_format("%.*s", longer, text), NOTE_ROOM) >
                svg->width - 2 * SVG_MARGIN)
                break;
            length = longer;
        }
        svg_note(svg, "%.*s", length, text);
        text += length + (text[length] == ' ');
    }
}

const char *plot_spectrum(const PlotSpectrum *spectrum)
{
    const char *name = spectrum->is_envelope ? "Envelope spectrum" : "Spectrum";
    const char *title = spectrum->title != NULL ? spectrum->title : name;
    if (spectrum->count < 2)
        return svg_empty(title, "Too few samples for a spectrum");
    double end = axis_end(spectrum);
    Series series = {spectrum->amplitudes, (int)(end / spectrum->spacing + 1e-6) + 1,
                     spectrum->spacing};
    int peaks[MOST_PEAKS], peak_count = find_peaks(series, peaks);
    double highest = peak_count > 0 ? series.values[peaks[0]] : 0;
    if (spectrum->comb != NULL)
        highest = max_double(highest, 2 * spectrum->comb->needed);
    Svg svg = svg_begin(SVG_WIDTH, title, subtitle_of(spectrum, peaks, peak_count));
    Axis x = {"Frequency (Hz)", {0, end}};
    Axis y = {lettering_quantity("Amplitude", spectrum->unit),
              {0, extent_padded((Extent){0, highest}, 0.12).high}};

    /* The flags decide how far down the chart starts, so they are arranged on a draft. */
    Svg draft = {.width = SVG_WIDTH};
    Chart chart = chart_draw(&draft, x, y, TRACE_HEIGHT, false);
    int flag_count = 0, lines = 0, unnamed = 0;
    const Flag *flags = arrange_flags(spectrum, &chart, &flag_count);
    for (int i = 0; i < flag_count; i++) {
        lines = max_int(lines, flags[i].line);
        unnamed += flags[i].line == 0;
    }
    svg.bottom += lines * FLAG_HEIGHT;
    chart = chart_draw(&svg, x, y, TRACE_HEIGHT, false);

    Labels labels = labels_begin(&svg, chart.frame, 30);
    for (int i = 0; i < flag_count; i++)
        draw_flag(&labels, &flags[i]);
    trace_draw(&labels, &chart, series);
    Legend legend = legend_begin(&svg, NULL);
    legend_line(&legend, TRACE_PAINT, name);
    if (spectrum->comb != NULL)
        draw_comb(&labels, &chart, series, spectrum->comb, &legend);
    else if (peak_count > 0) {
        draw_peaks(&labels, &chart, series, spectrum, peaks, peak_count);
        legend_shape(&legend, SHAPE_CIRCLE, TRACE_PEAK_PAINT, "Highest peaks");
    }
    if (flag_count > 0)
        legend_line(&legend, POLE,
                    spectrum->mark_name != NULL ? spectrum->mark_name : "Marked frequency");
    if (spectrum->remarks != NULL)
        write_remarks(&svg, spectrum->remarks);
    if (unnamed > 0)
        svg_note(&svg, "No room to name %s: point at a tick to see its name.",
                 lettering_count(unnamed, "mark"));
    if (flag_count < spectrum->mark_count)
        svg_note(&svg, "Not shown: %s above %s.",
                 lettering_count(spectrum->mark_count - flag_count, "mark"), hertz(end));
    return svg_finish(&svg);
}
