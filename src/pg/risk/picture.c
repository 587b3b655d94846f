/* The SQL function that draws a risk map. */
#include "pg/risk/input.h"
#include "plot/risks.h"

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
                              .rank = risk->rank,
                              .expected_loss = risk->expected_loss};
        host_poll();
    }
    return plot_risks(
        &(PlotRegister){arg_text(call, 3, NULL), map.scale, map.count, risks, map.has_losses});
}
