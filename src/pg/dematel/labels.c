#include "pg/dematel/labels.h"

#include "pg/values.h"

#include "text/words.h"

/* PostgreSQL cuts a name to 63 bytes, or fewer to end on a whole character; then we trim it. */
#define SHORTEST_CUT_NAME (NAMEDATALEN - 5)

/* What is left of a label in a column's name: "R&D cost" may have become r_d_cost. */
static const char *bare_key(const char *label)
{
    char *key = text_fold(label), *out = key;
    for (const char *in = key; *in != '\0'; in++)
        if (IS_HIGHBIT_SET(*in) || (*in >= 'a' && *in <= 'z') || (*in >= '0' && *in <= '9'))
            *out++ = *in;
    *out = '\0';
    return key;
}

DematelLabels dematel_labels(Names *names)
{
    const char **keys = NEW(const char *, names_count(names));
    for (int i = 0; i < names_count(names); i++) {
        keys[i] = bare_key(names_at(names, i));
        host_poll();
    }
    return (DematelLabels){names, keys};
}

static int find_by_key(const DematelLabels *labels, const char *key, size_t compared)
{
    int found = NONE;
    for (int i = 0; i < names_count(labels->names) && *key != '\0'; i++)
        if (strncmp(labels->keys[i], key, compared) == 0)
            found = found == NONE ? i : DEMATEL_SEVERAL;
    host_poll();
    return found;
}

int dematel_find_label(const DematelLabels *labels, const char *heading)
{
    int found = names_find(labels->names, heading);
    if (found != NONE)
        return found;
    const char *key = bare_key(heading);
    found = find_by_key(labels, key, strlen(key) + 1);
    if (found == NONE && strlen(heading) >= SHORTEST_CUT_NAME)
        found = find_by_key(labels, key, strlen(key));
    return found;
}
