/*
 * A set of names, numbered from 0. Add them all, sort once, then look them up: the numbers and the
 * spellings then do not depend on the order of the rows that they came from.
 */
#ifndef DMMS_TEXT_NAMES_H
#define DMMS_TEXT_NAMES_H

#include "host/host.h"

typedef enum {
    NAMES_EXACT,       /* identifiers: equal if text_plain makes them so */
    NAMES_IGNORE_CASE, /* labels */
    NAMES_BY_BYTES,    /* spellings */
} NameMatch;

typedef struct Names Names;

Names *names_new(NameMatch match);
/* Returns the name's number, which holds until names_sort. The text is copied. */
int names_add(Names *names, const char *name);
/* Renumbers in natural order: P2 before P10. */
void names_sort(Names *names);
/* -1 if absent. */
int names_find(const Names *names, const char *name);
/* The same for NAMES_BY_BYTES and text that has no terminator. */
int names_find_bytes(const Names *names, const char *bytes, size_t length);
int names_count(const Names *names);
const char *names_at(const Names *names, int index);
/* All of them by number; valid until the next names_add. */
const char *const *names_all(const Names *names);
/* The name that `name` is probably a misspelling of, or -1. */
int names_closest(const Names *names, const char *name);

#endif
