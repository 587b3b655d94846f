/* Reads a picture back, for the tests. */
#ifndef DMMS_TEST_PLOT_PICTURES_H
#define DMMS_TEST_PLOT_PICTURES_H

#include <stdlib.h>

#include "unit.h"

static inline int occurrences(const char *svg, const char *part)
{
    int count = 0;
    for (const char *at = strstr(svg, part); at != NULL; at = strstr(at + 1, part))
        count++;
    return count;
}

/* The first attribute of this name from `from` on. */
static inline double attribute(const char *from, const char *name)
{
    const char *start = host_format(" %s=\"", name), *at = strstr(from, start);
    CHECK_THAT(at != NULL, "no attribute %s", name);
    return strtod(at + strlen(start), NULL);
}

/* What is drawn under the first tooltip that starts so. */
static inline const char *under_tip(const char *svg, const char *tip)
{
    const char *at = strstr(svg, host_format("<g><title>%s", tip));
    CHECK_THAT(at != NULL, "no tooltip %s", tip);
    return strstr(at, "</title>");
}

/* ASCII, with tags that nest, finite numbers, and every corner and anchor on the page. */
void check_picture(const char *svg);

#endif
