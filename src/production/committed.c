#include "production/committed.h"

#include <string.h>

#include "common/compare.h"
#include "production/firm.h"
#include "production/load.h"

/* A machine at the end of its committed work so far. */
typedef struct {
    const Plant *plant;
    Schedule *rows;
    int machine, set_up_for;
    OpenLot open;
    bool is_exempt; /* its lot was running before the calendar began */
    double size;    /* of that lot */
} Lane;

static void append(Lane *lane, ScheduleRow row, double run_time)
{
    row.machine = lane->machine;
    production_append(lane->plant, lane->rows, row, run_time);
    lane->size += row.quantity;
}

/* Frozen rows keep their place and quantity, and get their times anew. */
static void take_frozen_row(Lane *lane, const ScheduleRow *old, const RowTimes *times)
{
    const Machine *machine = &lane->plant->machines[lane->machine];
    ScheduleRow row = *old;
    row.firm = true;
    row.changeover = row_changes_over(old, lane->set_up_for);
    row.setup_time = times->setup_time;
    row.setup_cost = row.changeover
                         ? production_changeover(machine, lane->set_up_for,
                                                 production_routing(machine, old->product))
                               .cost
                         : 0;
    if (old->product != lane->set_up_for) {
        lane->is_exempt = false;
        lane->size = 0;
    }
    lane->set_up_for = old->product;
    lane->open.setup_left = times->setup_left;
    lane->open.head_start = times->head_start;
    append(lane, row, times->run_time);
}

/* What is under way comes first, in the earliest hours, which the rest then lacks. */
static void finish_work_under_way(Lane *lane, int first_period, Shift *shifts)
{
    const Routing *routing =
        production_routing(&lane->plant->machines[lane->machine], lane->set_up_for);
    if (!routing)
        return;
    double setup = lane->open.setup_left, noise = 1e-9 * (setup + routing->unit_time);
    bool unit_is_open = lane->plant->whole_units && lane->open.head_start > noise;
    double unit = unit_is_open ? max_double(routing->unit_time - lane->open.head_start, 0) : 0;
    for (int t = first_period; t < lane->plant->period_count && (setup > noise || unit_is_open);
         t++) {
        if (shifts[t].capacity == 0)
            continue;
        ScheduleRow row = {.period = t, .product = lane->set_up_for};
        row.setup_time = min_double(setup, shifts[t].capacity);
        double run = min_double(unit, shifts[t].capacity - row.setup_time);
        setup -= row.setup_time;
        unit -= run;
        if (unit_is_open && setup <= noise && unit <= noise) {
            row.quantity = 1;
            unit_is_open = false;
        }
        shifts[t].capacity = max_double(shifts[t].capacity - row.setup_time - run, 0);
        append(lane, row, run);
    }
}

static OpenLot lot_left_open(const Lane *lane)
{
    const Routing *routing =
        production_routing(&lane->plant->machines[lane->machine], lane->set_up_for);
    if (!routing || lane->is_exempt)
        return (OpenLot){0};
    double step = routing->lot_multiple, wanted = max_double(routing->min_lot, lane->size);
    if (step > 0)
        wanted = step * ceil(wanted / step - 1e-8);
    double least = production_tidy(wanted - lane->size);
    return (OpenLot){.least = least > 1e-8 * wanted ? least : 0, .step = step};
}

static Plant *copy_plant(const Plant *plant)
{
    Plant *copy = COPY(plant, 1);
    copy->products = COPY(plant->products, plant->product_count);
    copy->machines = COPY(plant->machines, plant->machine_count);
    for (Product *product = copy->products; product < copy->products + copy->product_count;
         product++)
        product->receipts = COPY(product->receipts, plant->period_count);
    for (Machine *machine = copy->machines; machine < copy->machines + copy->machine_count;
         machine++)
        machine->shifts = COPY(machine->shifts, plant->period_count);
    return copy;
}

static void commit_machines(const Plant *plant, const Schedule *previous, int frozen, Plant *rest,
                            Schedule *rows)
{
    const RowTimes *times = production_row_times(plant, previous);
    for (int m = 0, at = 0; m < plant->machine_count; m++) {
        host_poll();
        Machine *machine = &rest->machines[m];
        Lane lane = {plant, rows, m, machine->initial_setup, machine->open_lot, .is_exempt = true};
        for (; at < previous->row_count && previous->rows[at].machine == m; at++)
            if (previous->rows[at].period < frozen)
                take_frozen_row(&lane, &previous->rows[at], &times[at]);
        memset(machine->shifts, 0, frozen * sizeof(Shift));
        if (plant->span)
            finish_work_under_way(&lane, frozen, machine->shifts);
        machine->open_lot = lot_left_open(&lane);
        machine->initial_setup = lane.set_up_for;
    }
}

/* A unit that was under way is no longer the rest's to make. */
static double left_to_make(const Schedule *committed, int machine, int period, int product,
                           double quantity)
{
    int low = 0, high = committed->row_count;
    while (low < high) {
        int middle = (low + high) / 2;
        const ScheduleRow *row = &committed->rows[middle];
        if (row->machine < machine || (row->machine == machine && row->period < period))
            low = middle + 1;
        else
            high = middle;
    }
    const ScheduleRow *row = low < committed->row_count ? &committed->rows[low] : NULL;
    bool same = row && row->machine == machine && row->period == period && row->product == product;
    return same ? max_double(quantity - row->quantity, 0) : quantity;
}

static void keep_what_is_left(const Schedule *previous, int frozen, Plant *rest,
                              Committed *committed)
{
    Schedule *left = &committed->previous;
    left->rows = NEW(ScheduleRow, previous->row_count);
    for (int i = 0; i < previous->row_count; i++) {
        ScheduleRow row = previous->rows[i];
        bool is_first = i == 0 || previous->rows[i - 1].machine != row.machine ||
                        previous->rows[i - 1].period != row.period;
        if (is_first)
            row.quantity =
                left_to_make(&committed->rows, row.machine, row.period, row.product, row.quantity);
        if (row.period >= frozen)
            left->rows[left->row_count++] = row;
    }
    rest->firm = production_firm_work(left, &rest->firm_count);
}

Committed production_commit(const Plant *plant, const Schedule *previous, int frozen)
{
    Schedule nothing = {0};
    frozen = previous ? min_int(frozen, plant->period_count) : 0;
    previous = previous ? previous : &nothing;
    production_refuse_misplaced(plant, previous, frozen);
    Plant *whole = COPY(plant, 1), *rest = copy_plant(plant);
    whole->firm = production_firm_work(previous, &whole->firm_count);
    Committed committed = {whole, rest};
    commit_machines(plant, previous, frozen, rest, &committed.rows);
    production_refuse_unfit(plant, &committed.rows, previous, frozen);
    keep_what_is_left(previous, frozen, rest, &committed);

    for (int i = 0; i < committed.rows.row_count; i++) {
        const ScheduleRow *row = &committed.rows.rows[i];
        rest->products[row->product].receipts[row->period] += row->quantity;
    }
    Load *loads = production_load(plant, &committed.rows);
    for (size_t i = 0; i < (size_t)plant->machine_count * plant->period_count; i++)
        committed.cost += loads[i].setup_cost + loads[i].unit_cost + loads[i].overtime_cost;
    host_free(loads);
    return committed;
}

static void append_as_it_is(const Plant *plant, Schedule *plan, const ScheduleRow *row)
{
    production_append(plant, plan, *row, row->end_time - row->start_time - row->setup_time);
}

Schedule production_join(const Committed *committed, const Schedule *plan)
{
    const Plant *plant = committed->whole;
    const Schedule *parts[] = {&committed->rows, plan};
    int at[] = {0, 0};
    Schedule joined = {0};
    for (int m = 0; m < plant->machine_count; m++)
        for (int part = 0; part < 2; part++)
            for (; at[part] < parts[part]->row_count && parts[part]->rows[at[part]].machine == m;
                 at[part]++) {
                host_poll();
                append_as_it_is(plant, &joined, &parts[part]->rows[at[part]]);
            }
    production_mark_firm(plant, &joined);
    return joined;
}
