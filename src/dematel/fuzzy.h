/* Ratings in words, their triangular fuzzy numbers, and the way back to plain numbers. */
#ifndef DMMS_DEMATEL_FUZZY_H
#define DMMS_DEMATEL_FUZZY_H

#include "dematel/survey.h"

#define DEMATEL_TOP_STEP 4

/* 0 <= low <= mid <= high */
typedef struct {
    double low, mid, high;
} DematelTriangle;

typedef enum {
    DEMATEL_TERM_UNKNOWN,
    DEMATEL_TERM_NONE,
    DEMATEL_TERM_VERY_LOW,
    DEMATEL_TERM_LOW,
    DEMATEL_TERM_MEDIUM,
    DEMATEL_TERM_HIGH,
    DEMATEL_TERM_VERY_HIGH,
} DematelTerm;

/* Reads "very high influence", "Very high" or "VH" from any text. A dash is no influence. */
DematelTerm dematel_parse_term(const char *text);
/*
 * A known term's place, from 0 to DEMATEL_TOP_STEP. The middle of the usual scale is "low". Where
 * it is "medium", "low" and "very low" are each a step further down.
 */
int dematel_term_step(DematelTerm term, bool scale_has_medium);
/* Three numbers in one cell, such as "(0.5, 0.75, 1)". Their order is not checked. */
bool dematel_parse_triangle(const char *text, DematelTriangle *triangle);
DematelTriangle dematel_step_triangle(int step);

/* Sets the expert's ratings from a triangle for each, by CFCS. `size` is the number of factors. */
void dematel_defuzzify(DematelExpert *expert, const DematelTriangle *triangles, int size);

#endif
