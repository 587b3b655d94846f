/* The columns of a stored plan, which may be edited, or have fewer of them. */
#ifndef DMMS_PG_FISH_PLAN_SOURCE_H
#define DMMS_PG_FISH_PLAN_SOURCE_H

#include "fish/plan.h"
#include "pg/fish/cells.h"

enum {
    PLAN_FARM = FISH_SHARED_COLUMNS,
    PLAN_PLANT,
    PLAN_CERTIFICATES,
    PLAN_DISEASES,
    PLAN_EXPIRES,
    PLAN_EXPIRES_DATE,
    PLAN_ORDER,
    PLAN_ROUTE,
    PLAN_DAY,
    PLAN_DATE,
    PLAN_POINT,
};

/* Refuses rows of several plans. NULL `text` gives no rows. */
Source *fish_plan_source(const char *role, const char *text);
FishRoute fish_route_at(const Source *source, int row, FishRoute fallback);

#endif
