/* A group's linear relaxation: it lowers the ceiling, and says which trips are worth a try. */
#ifndef DMMS_FISH_SEARCH_RELAXATION_H
#define DMMS_FISH_SEARCH_RELAXATION_H

#include "fish/search/anneal.h"

typedef struct {
    FishModel model;
    MilpResult result;
} FishRelaxation;

/* It may miss ε, at a high price, so that leaving orders out never leaves it without a point. */
FishModel fish_relaxed_model(const FishTask *task, FishPart part);
/* Takes over the model. Anneals meanwhile, if `annealing` is an effort. */
FishRelaxation fish_relax_model(const FishTask *task, FishModel model, int annealing);
/* Of the whole group, so it also lowers the ceiling and sets the trips' shares. */
FishRelaxation fish_relax(const FishTask *task, int annealing);
/* What one more unit of ε costs, in boxes of the highest worth. */
double fish_priority_price(const FishTask *task, const FishRelaxation *relaxation);
/* Whether the trips' shares are those for the task's goal. */
bool fish_is_relaxed(const FishTask *task);
void fish_relaxation_free(FishRelaxation *relaxation);

#endif
