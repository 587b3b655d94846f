/* A plant and a plan that are small enough to work out on paper. */
#ifndef DMMS_TEST_PRODUCTION_WORKED_H
#define DMMS_TEST_PRODUCTION_WORKED_H

#include "production/plan.h"

enum { A, B };

typedef struct {
    Plant *plant;
    Machine *machine;
    Routing *routings;
    ScheduleRow *rows;
    Schedule plan;
} Worked;

static inline void worked_rows(Worked *worked, const ScheduleRow *rows, int count)
{
    worked->rows = COPY(rows, count);
    worked->plan = (Schedule){worked->rows, count};
}

/*
 * One machine has 10 hours in each of three periods. It makes 5 of A; then 1 of A, changes over in
 * 4 hours and makes 2 of B in 4; then changes back in 2 hours and makes 7 of A.
 */
static inline Worked worked_plan(void)
{
    Plant *plant = production_plant_new(2, 3, 1);
    Worked worked = {plant, plant->machines};
    worked.machine->makes = production_repertoire_new(2);
    worked.routings = worked.machine->makes->routings;
    worked.routings[A] = (Routing){A, 1, .setup = {30, 2}};
    worked.routings[B] = (Routing){B, 2, .setup = {50, 4}};
    for (int t = 0; t < 3; t++)
        worked.machine->shifts[t].capacity = 10;
    Product *a = &plant->products[A], *b = &plant->products[B];
    a->holding_cost = a->safety_stock = 1;
    a->initial_stock = 2;
    a->demand[0] = 6;
    a->demand[2] = 8;
    b->holding_cost = 3;
    b->demand[2] = 2;
    worked_rows(&worked,
                (ScheduleRow[]){{0, 0, A, .quantity = 5},
                                {0, 1, A, .quantity = 1},
                                {0, 1, B, .changeover = true, .quantity = 2},
                                {0, 2, A, .changeover = true, .quantity = 7}},
                4);
    return worked;
}

#endif
