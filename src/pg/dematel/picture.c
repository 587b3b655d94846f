/* The SQL functions that draw a map of influence. */
#include "pg/dematel/input.h"
#include "plot/influence.h"

static double significant_total(const void *context, int from, int to)
{
    const DematelAnalysis *analysis = context;
    return dematel_significant(analysis, from, to) ? dematel_total_at(&analysis->total, from, to)
                                                   : 0;
}

static const char *draw_factors(const Call *call, DematelInput input)
{
    DematelAnalysis analysis = dematel_analyse_input(input);
    PlotFactor *factors = NEW(PlotFactor, analysis.size);
    for (int i = 0; i < analysis.size; i++) {
        const DematelFactor *factor = &analysis.factors[i];
        factors[i] =
            (PlotFactor){analysis.names[i], factor->prominence, factor->relation, factor->quadrant};
    }
    return plot_influence(&(PlotInfluence){.title = arg_text(call, input.next_argument, NULL),
                                           .count = analysis.size,
                                           .factors = factors,
                                           .middle_prominence = analysis.middle_prominence,
                                           .threshold = analysis.threshold,
                                           .link = significant_total,
                                           .context = &analysis});
}

DMMS_TEXT_FUNCTION(dmms_dematel_plot_array)
{
    return draw_factors(call, dematel_array_input(call));
}

DMMS_TEXT_FUNCTION(dmms_dematel_plot_source)
{
    return draw_factors(call, dematel_source_input(call));
}
