#include "fish/search/required.h"

#include <string.h>

#include "fish/obstacles.h"
#include "fish/search/model.h"
#include "text/buffer.h"

#define REQUIRED_HINT "Set \"required\" to false on one of them, or add supply."
/* For each test of whether a conflict remains without some orders. */
#define NARROWING_NODES 200

static const char *names_of(const FishProblem *problem, const int *orders, int count)
{
    const char **names = NEW(const char *, count);
    for (int i = 0; i < count; i++)
        names[i] = problem->orders[orders[i]].name;
    return quoted_list(names, count);
}

void fish_check_required(const FishNetwork *network)
{
    const FishProblem *problem = network->problem;
    int *hopeless = NEW(int, problem->order_count), count = 0;
    for (int order = 0; order < problem->order_count; order++)
        if (problem->orders[order].required && network->choices[order].trip_count == 0)
            hopeless[count++] = order;
    if (count > 0) {
        FishReach reach = fish_reach_new(problem);
        fish_reach_order(&reach, hopeless[0]);
        host_fail_detail(ERR_INFEASIBLE,
                         host_format("For \"%s\", %s.", problem->orders[hopeless[0]].name,
                                     fish_obstacle(&reach, &problem->orders[hopeless[0]]).detail),
                         "Set \"required\" to false, relax the order, or add supply.",
                         "required order%s %s cannot be served", count > 1 ? "s" : "",
                         names_of(problem, hopeless, count));
    }
    host_free(hopeless);
}

/* Whether these orders can all be served if the rest are not. Sets `plan`, if given, to how. */
static MilpStatus try_orders(FishSearch *search, const int *orders, int count, int node_limit,
                             FishPoint *plan)
{
    FishModel model =
        fish_model(search, &(FishGroup){.whole_boxes = true}, fish_part_of(search, orders, count),
                   (FishGoal){.for_priority = true});
    MilpResult result = milp_solve(model.milp, &(MilpOptions){.deadline = search->deadline,
                                                              .node_limit = node_limit,
                                                              .settings = "preprocess=off"});
    if (plan != NULL && result.values != NULL)
        *plan = fish_model_picks(&model, search->network, result.values);
    milp_result_free(&result);
    fish_model_free(&model);
    return result.status;
}

/* Drops ever shorter runs of orders for as long as the rest still conflict. */
static int narrow(FishSearch *search, int *orders, int count)
{
    int *fewer = NEW(int, count);
    for (int run = count / 2; run > 0; run /= 2)
        for (int first = 0; first + run <= count && count > 2 && !fish_search_over(search);) {
            memcpy(fewer, orders, first * sizeof *orders);
            memcpy(fewer + first, orders + first + run, (count - first - run) * sizeof *orders);
            if (try_orders(search, fewer, count - run, NARROWING_NODES, NULL) == MILP_INFEASIBLE) {
                count -= run;
                memcpy(orders, fewer, count * sizeof *orders);
            } else
                first += run;
        }
    return count;
}

FishPoint fish_serve_required(FishSearch *search, const FishGroup *group)
{
    const FishProblem *problem = search->network->problem;
    int *required = NEW(int, group->count), count = 0;
    for (int i = 0; i < group->count; i++)
        if (problem->orders[group->orders[i]].required)
            required[count++] = group->orders[i];
    FishPoint base = {0};
    if (group->exact || try_orders(search, required, count, 0, &base) == MILP_INFEASIBLE) {
        count = narrow(search, required, count);
        host_fail(ERR_INFEASIBLE, REQUIRED_HINT, "required orders %s cannot all be served",
                  names_of(problem, required, count));
    }
    if (base.picks == NULL) {
        milp_fail_if_broken();
        host_fail(ERR_NO_PLAN_FOUND, "Raise time_limit, or require fewer orders.",
                  "found no plan in time that serves required orders %s",
                  names_of(problem, required, count));
    }
    host_free(required);
    return base;
}
