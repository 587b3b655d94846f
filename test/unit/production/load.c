/* The hours of each machine and period, against values worked out on paper. */
#include "production/load.h"
#include "production/worked.h"
#include "unit.h"

/* `hours` has each period's setup, run, idle, overtime and overload. */
static void check_hours(const Worked *worked, const double hours[3][5])
{
    const Load *load = production_load(worked->plant, &worked->plan);
    for (int t = 0; t < 3; t++, load++) {
        double got[] = {load->setup_time, load->run_time, load->idle_time, load->overtime,
                        load->overload};
        for (int i = 0; i < LENGTH_OF(got); i++)
            CHECK_THAT(fabs(got[i] - hours[t][i]) < 1e-9, "period %d, figure %d: %g", t, i, got[i]);
    }
}

TEST(production_load_adds_up_hours_and_costs)
{
    Worked plan = worked_plan();
    plan.routings[B].unit_cost = 6;
    plan.machine->shifts[1] = (Shift){7, 3, 11};
    plan.machine->shifts[2] = (Shift){7, 0.5, 0};
    check_hours(&plan, (const double[][5]){{0, 5, 5}, {4, 5, 0, 2}, {2, 7, 0, 0.5, 1.5}});
    const Load *second = &production_load(plan.plant, &plan.plan)[1];
    CHECK(second->changeovers == 1 && second->setup_cost == 50);
    CHECK(second->unit_cost == 12 && second->overtime_cost == 22);
}

TEST(production_load_shares_a_changeover_among_periods)
{
    Worked plan = worked_plan();
    plan.plant->span = true;
    plan.routings[B].setup.time = 14;
    plan.machine->initial_setup = A;
    worked_rows(&plan,
                (ScheduleRow[]){{0, 0, B, .changeover = true, .setup_time = 7, .end_time = 7},
                                {0, 1, B, .setup_time = 7, .quantity = 1, .end_time = 9}},
                2);
    check_hours(&plan, (const double[][5]){{7, 0, 3}, {7, 2, 1}, {0, 0, 10}});
    /* After an edit, the stored shares no longer fit. */
    plan.rows[1].quantity = 3;
    check_hours(&plan, (const double[][5]){{10}, {4, 6}, {0, 0, 10}});
    plan.plant->span = false;
    check_hours(&plan, (const double[][5]){{14, 0, 0, 0, 4}, {0, 6, 4}, {0, 0, 10}});
}

TEST(production_load_shares_a_whole_unit_among_periods)
{
    Worked plan = worked_plan();
    plan.plant->span = plan.plant->whole_units = true;
    plan.routings[A].unit_time = 24;
    worked_rows(&plan,
                (ScheduleRow[]){{0, 0, A, .times_unsaid = true},
                                {0, 1, A, .times_unsaid = true},
                                {0, 2, A, .quantity = 1, .times_unsaid = true}},
                3);
    check_hours(&plan, (const double[][5]){{0, 10}, {0, 10}, {0, 4, 6}});
}

TEST(production_load_goes_on_with_what_was_under_way)
{
    Worked plan = worked_plan();
    plan.plant->span = true;
    plan.machine->initial_setup = A;
    plan.machine->open_lot.setup_left = 1.5;
    check_hours(&plan, (const double[][5]){{1.5, 5, 3.5}, {4, 5, 1}, {2, 7, 1}});
    plan.machine->open_lot = (OpenLot){.head_start = 0.75};
    check_hours(&plan, (const double[][5]){{0, 4.25, 5.75}, {4, 5, 1}, {2, 7, 1}});
}
