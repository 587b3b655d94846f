/* What a schedule's picture shows of the plant: lanes, hours, families, late demand and the store.
 */
#ifndef DMMS_PG_PRODUCTION_SCENE_H
#define DMMS_PG_PRODUCTION_SCENE_H

#include "pg/production/input/plant.h"
#include "plot/schedule.h"

typedef struct {
    const PlantArguments *given;
    Input input; /* it has a plant only if demand is given */
    Calendar calendar;
    int period_count;
    Names *machines; /* a lane for each */
} Scene;

Scene scene_read(const PlantArguments *given);
/* Names the lanes: the machines that are given, and those in this column of the plan. */
void scene_add_lanes(Scene *scene, const Source *plan, int column);
/* Sets the schedule's shifts and periods, and returns those. `guess` stands for unknown hours. */
PlotPeriod *scene_set_hours(const Scene *scene, double guess, PlotSchedule *schedule);

/* These need the plant, and the schedule's lots. */
void scene_add_families(const Scene *scene, PlotSchedule *schedule);
void scene_add_stock(const Scene *scene, PlotSchedule *schedule);

#endif
