/* The model's variables and rows for one trip. */
#ifndef DMMS_FISH_SEARCH_MODEL_TRIPS_H
#define DMMS_FISH_SEARCH_MODEL_TRIPS_H

#include "fish/search/part.h"
#include "milp/milp.h"

/* What a variable earns, or a frozen part. */
typedef struct {
    double volume;
    int64_t priority;
    FishKept kept;
} FishGain;

/* A sum over the variables: a weight in the score, and a row that bounds it from below. */
typedef struct {
    double weight;
    double scale; /* of its coefficients in the row */
    int row;      /* or -1 */
} FishSum;

typedef struct {
    const FishNetwork *network;
    Milp *milp;
    bool whole_boxes;
    FishSum volume, priority, kept[FISH_KEPT_MEASURES];
    /* For each batch, then each night: its row + 1, and the boxes that are frozen in it. */
    int *rows;
    int64_t *used;
} FishBuilder;

int fish_model_variable(FishBuilder *builder, double lower, double upper, bool whole,
                        FishGain gain);
/* `order_row` is (10) or (11). */
void fish_model_trip(FishBuilder *builder, FishOption *option, int order_row);

#endif
