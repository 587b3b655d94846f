/* The paper's model for a part of a group, on trips and arcs, and the way back from its answer. */
#ifndef DMMS_FISH_SEARCH_MODEL_H
#define DMMS_FISH_SEARCH_MODEL_H

#include "fish/groups/groups.h"
#include "milp/milp.h"

/* On these models, CBC mostly finishes ten times sooner by branching alone. */
#define FISH_BRANCHING "preprocess=off cutsOnOff=off heuristicsOnOff=off"
/* Where each node is costly, trial branching does not pay either. */
#define FISH_QUICK_BRANCHING FISH_BRANCHING " strongBranching=0 trustPseudoCosts=0"

typedef struct {
    int trip;
    bool taken;   /* the order must go by this trip, its only one in the part */
    int variable; /* set by fish_model; those of the trip's arcs follow it */
} FishOption;

/* The trips to choose from, those of an order together, and the boxes that stay as they are. */
typedef struct {
    FishOption *options;
    int count, capacity;
    FishPick *frozen;
    int frozen_count, frozen_capacity;
    int first_other, other_count; /* the points of `others` to choose from */
} FishPart;

/* It minimizes the negative of a score: a weighted sum of volume and priority, less `offset`. */
typedef struct {
    Milp *milp;
    FishPart part;
    double volume_weight, priority_weight, offset;
    double step; /* a score that is not higher by this much is no better */
} FishModel;

void fish_part_add(FishPart *part, int trip, bool taken);
void fish_part_add_order(FishPart *part, const FishNetwork *network, int order);
/* Every trip of these orders, and every point of `others`. */
FishPart fish_part_of(const FishSearch *search, const int *orders, int count);
void fish_part_free(FishPart *part);

/* Takes over the part. */
FishModel fish_model(const FishSearch *search, const FishGroup *group, FishPart part,
                     FishGoal goal);
/* The answer's picks, rounded down, with the frozen ones. A trip taken has one at least. */
FishPoint fish_model_picks(const FishModel *model, const FishNetwork *network,
                           const double *values);
void fish_model_free(FishModel *model);

#endif
