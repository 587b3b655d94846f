/* dematel_plot and risk_plot. */
#include "pg/dematel/input.h"
#include "pg/risk/input.h"
#include "plot/influence.h"
#include "plot/risks.h"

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

DMMS_TEXT_FUNCTION(dmms_risk_plot)
{
    RiskRegister map =
        risk_analyse_sources(arg_source(call, 0, "risks", true),
                             arg_source(call, 1, "links", false), risk_arg_scale(call, 2))
            .map;
    PlotRisk *risks = NEW(PlotRisk, map.count);
    for (int i = 0; i < map.count; i++) {
        const Risk *risk = &map.risks[i];
        risks[i] = (PlotRisk){.name = risk->name,
                              .response = risk_response_name(risk->response),
                              .category = risk->category,
                              .probability = risk->levels[RISK_PROBABILITY],
                              .exposure = risk->levels[RISK_EXPOSURE],
                              .control = risk->levels[RISK_CONTROL],
                              .duration = risk->levels[RISK_DURATION],
                              .drives = risk->drives,
                              .driven = risk->driven,
                              .score = risk->score,
                              .rank = risk->rank};
        host_poll();
    }
    return plot_risks(&(PlotRegister){arg_text(call, 3, NULL), map.scale, map.count, risks});
}
