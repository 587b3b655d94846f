/* The supply and plants sources. */
#ifndef DMMS_PG_FISH_SUPPLY_H
#define DMMS_PG_FISH_SUPPLY_H

#include "pg/fish/cells.h"

enum {
    SUPPLY_FARM = FISH_SHARED_COLUMNS,
    SUPPLY_PLANT,
    SUPPLY_DAY,
    SUPPLY_LOCATION,
    SUPPLY_CERTIFICATES,
    SUPPLY_DISEASES,
    SUPPLY_EXPIRES,
};
enum { PLANT_NAME, PLANT_LEAD_DAYS, PLANT_CAPACITY };
extern const Layout FISH_SUPPLY_LAYOUT, FISH_PLANTS_LAYOUT;

void fish_read_supply(FishInput *input);

#endif
