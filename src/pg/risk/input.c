#include "pg/risk/input.h"

#include "pg/risk/links.h"
#include "pg/risk/register.h"

RiskAnalysis risk_analyse_sources(const char *risks, const char *links, int scale)
{
    RiskAnalysis analysis = {.map = risk_read_register(risks, scale)};
    risk_assess(&analysis.map);
    if (links != NULL && analysis.map.count > 0) {
        RiskLinks graph = risk_read_links(links, &analysis.map);
        analysis.consequences = risk_trace(&analysis.map, &graph, &analysis.consequence_count);
    }
    return analysis;
}

int risk_arg_scale(const Call *call, int position)
{
    return (int)arg_number(call, position, "scale", 0,
                           (Range)UP_TO_LIMIT(RISK_MIN_SCALE, RISK_MAX_SCALE, "levels of a scale"));
}
