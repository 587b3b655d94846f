/* Chooses among the headings that could all be one column. */
#ifndef DMMS_PG_SOURCE_CHOICE_H
#define DMMS_PG_SOURCE_CHOICE_H

#include "pg/source/match.h"

/* The column's heading, or ABSENT. Tells of those that it passes over. */
int source_choose_heading(const Source *source, const Matches *matches, int column);
void source_warn_of_ignored(const Source *source, const char *heading, const Column *column);

#endif
