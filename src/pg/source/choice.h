/* Chooses among the headings that could all be one column. */
#ifndef DMMS_PG_SOURCE_CHOICE_H
#define DMMS_PG_SOURCE_CHOICE_H

#include "pg/source/match.h"

/* The column's heading, or ABSENT. Marks in `told` those that a message passes over. */
int source_choose_heading(const Source *source, const Matches *matches, int column, bool *told);
/* Whether enough cells under a heading pass the column's `suits`, if it has one. */
bool source_cells_suit(const Header *header, const Column *column, int at);
void source_warn_of_ignored(const Source *source, const char *heading, const Column *column);

#endif
