#include "production/bound/survey.h"

#include "common/compare.h"

#define ROUNDING 1e-8

static Setup cheaper(Setup a, Setup b)
{
    return (Setup){min_double(a.cost, b.cost), min_double(a.time, b.time)};
}

/* By routing, from any other. */
static Setup *cheapest_ways_in(const Repertoire *makes)
{
    Setup *ways = NEW(Setup, makes->count);
    for (int to = 0; to < makes->count; to++)
        ways[to] = makes->changeovers || makes->count == 1 ? (Setup){INFINITY, INFINITY}
                                                           : makes->routings[to].setup;
    for (int from = 0; makes->changeovers && from < makes->count; from++) {
        host_poll();
        for (int to = 0; to < makes->count; to++)
            if (to != from)
                ways[to] = cheaper(ways[to], changeover_between(makes, from, to));
    }
    return ways;
}

static void add_lanes(Survey *survey, int m, const Setup *ways_in, int *next_lane)
{
    const Machine *machine = &survey->plant->machines[m];
    int start = machine->initial_setup;
    bool foreign_start = start != ANY_SETUP && !production_routing(machine, start);
    for (int i = 0; i < machine->makes->count; i++) {
        const Routing *routing = &machine->makes->routings[i];
        Setup way_in = foreign_start
                           ? cheaper(ways_in[i], production_changeover(machine, start, routing))
                           : ways_in[i];
        if (survey->plant->max_changeovers == 0)
            way_in = (Setup){INFINITY, INFINITY};
        survey->lanes[next_lane[routing->product]++] =
            (Lane){m, i, routing, way_in, start == ANY_SETUP || start == routing->product};
    }
}

Survey production_survey(const Plant *plant)
{
    int products = plant->product_count;
    Survey survey = {plant, NEW(Layers, products), .first_lane = NEW(int, products + 1)};
    for (int m = 0; m < plant->machine_count; m++) {
        host_poll();
        for (int i = 0; i < plant->machines[m].makes->count; i++)
            survey.first_lane[plant->machines[m].makes->routings[i].product + 1]++;
    }
    for (int j = 0; j < products; j++) {
        host_poll();
        survey.first_lane[j + 1] += survey.first_lane[j];
        survey.layers[j] = production_layers(plant, j);
    }
    survey.lane_count = survey.first_lane[products];
    survey.lanes = NEW(Lane, survey.lane_count);

    int *next_lane = COPY(survey.first_lane, products);
    Setup **ways_in = NEW(Setup *, plant->machine_count);
    for (int m = 0; m < plant->machine_count; m++) {
        host_poll();
        int twin = 0;
        while (plant->machines[twin].makes != plant->machines[m].makes)
            twin++;
        if (twin == m)
            ways_in[m] = cheapest_ways_in(plant->machines[m].makes);
        add_lanes(&survey, m, ways_in[twin], next_lane);
    }
    for (int m = 0; m < plant->machine_count; m++)
        host_free(ways_in[m]);
    host_free((void *)ways_in);
    host_free(next_lane);
    return survey;
}

double smallest_lot(const Plant *plant, const Routing *routing)
{
    double lot = routing->min_lot, step = routing->lot_multiple;
    if (plant->whole_units)
        lot = ceil(lot * (1 - ROUNDING));
    return step > 0 ? step * ceil(lot / step * (1 - ROUNDING)) : lot;
}
