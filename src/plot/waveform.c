#include "plot/waveform.h"

#include "plot/draw/legend.h"
#include "plot/trace.h"

const char *plot_waveform(const PlotWaveform *waveform)
{
    const char *title = waveform->title != NULL ? waveform->title : "Waveform";
    if (waveform->count == 0)
        return svg_empty(title, "No samples");
    bool brief = waveform->count < waveform->rate;
    Series series = {waveform->samples, waveform->count, (brief ? 1000 : 1) / waveform->rate};
    const char *unit = waveform->unit, *time_unit = brief ? "ms" : "s";
    Extremes ends = trace_extremes(series.values, 0, series.count);
    Extent range = {series.values[ends.lowest], series.values[ends.highest]};

    Svg svg = svg_begin(
        SVG_WIDTH, title,
        host_format("%s at %s Hz. RMS %s, peak to peak %s", lettering_count(series.count, "sample"),
                    lettering_number(waveform->rate, 6), lettering_amount(waveform->rms, unit),
                    lettering_amount(range.high - range.low, unit)));
    Axis x = {lettering_quantity("Time", time_unit), {0, series.count * series.spacing}};
    Axis y = {lettering_quantity("Amplitude", unit), extent_padded(range, 0.12)};
    Chart chart = chart_draw(&svg, x, y, TRACE_HEIGHT, false);
    Labels labels = labels_begin(&svg, chart.frame, 30);
    trace_draw(&labels, &chart, series);
    for (int i = 0; i < (ends.lowest == ends.highest ? 1 : 2); i++) {
        int index = i == 0 ? ends.highest : ends.lowest;
        const char *amount = lettering_amount(series.values[index], unit);
        Spot at = trace_spot(&chart, series, index);
        trace_peak(&labels, at, amount,
                   host_format("%s at %s %s", amount, lettering_number(index * series.spacing, 6),
                               time_unit));
    }
    Legend legend = legend_begin(&svg, NULL);
    legend_line(&legend, TRACE_PAINT, "Signal");
    legend_shape(&legend, SHAPE_CIRCLE, TRACE_PEAK_PAINT, "Highest and lowest sample");
    return svg_finish(&svg);
}
