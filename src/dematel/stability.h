/* How far a DEMATEL result would move with other experts, or with slightly other ratings. */
#ifndef DMMS_DEMATEL_STABILITY_H
#define DMMS_DEMATEL_STABILITY_H

#include "dematel/survey.h"

#define DEMATEL_MAX_SAMPLES 1000000
/* Samples × factors, as every sample's indicators are kept. */
#define DEMATEL_MAX_SAMPLED_VALUES 10000000

typedef struct {
    DematelNormalization normalization;
    int samples;
    uint64_t seed;
    double step; /* by which ratings move; 0 to resample the experts, or else to infer it */
} DematelSampling;

/* The value from the ratings as given, and the middle 95% of the samples. */
typedef struct {
    double value, low, high;
} DematelInterval;

typedef struct {
    double cause_share;
    DematelInterval prominence, relation, rank;
} DematelSpread;

typedef struct {
    int samples; /* those that converged; the others are left out */
    double step; /* 0 if the experts were resampled */
    DematelSpread *factors;
} DematelStability;

/* `mean` is the mean of `survey`, which may have no experts if only the matrix is known. */
DematelStability dematel_stability(const DematelMatrix *mean, const DematelSurvey *survey,
                                   const DematelSampling *sampling);

#endif
