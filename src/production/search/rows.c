#include "production/search/rows.h"

#include "common/compare.h"
#include "production/search/state/cost.h"

void search_read_rows(Search *search, const Schedule *plan)
{
    for (int i = 0; i < search->working_count; i++)
        search->working[i]->count = 0;
    for (int i = 0; i < plan->row_count; i++) {
        host_poll_at(i);
        const ScheduleRow *row = &plan->rows[i];
        Cell *cell = search_cell(search, row->machine, row->period);
        const Route *route = search_route(&search->routes, row->product, row->machine);
        if (!route || !cell_works(cell))
            continue;
        double quantity = max_double(row->quantity, 0);
        cell_reserve(cell, cell->count + 1);
        if (cell->count == 0 || cell->runs[cell->count - 1].route != route)
            cell->runs[cell->count++] = (Run){route, 0};
        cell->runs[cell->count - 1].quantity +=
            search->plant->whole_units ? ceil(quantity) : quantity;
    }
}

static Anchor *find_anchor(Anchor *anchors, int count, const Route *route)
{
    for (int i = 0; i < count; i++)
        if (anchors[i].route == route)
            return &anchors[i];
    return NULL;
}

void search_anchor(Search *search, const Schedule *plan)
{
    const Plant *plant = search->plant;
    Anchor *next = NEW(Anchor, plan->row_count);
    search_read_rows(search, plan);
    for (int i = 0; i < search->working_count; i++) {
        host_poll();
        Cell *cell = search->working[i];
        cell->anchors = next;
        for (const Run *run = cell->runs; run < cell->runs + cell->count; run++) {
            Anchor *known = find_anchor(cell->anchors, cell->anchor_count, run->route);
            if (known)
                known->quantity += run->quantity;
            else if (run->quantity > 0)
                cell->anchors[cell->anchor_count++] = (Anchor){run->route, run->quantity};
        }
        next += cell->anchor_count;
    }
    for (const FirmWork *firm = plant->firm; firm < plant->firm + plant->firm_count; firm++) {
        Cell *cell = search_cell(search, firm->machine, firm->period);
        Anchor *anchor = find_anchor(cell->anchors, cell->anchor_count,
                                     search_route(&search->routes, firm->product, firm->machine));
        if (anchor)
            anchor->firm = firm->quantity;
    }
}

/* What a cell does for the first run of a later one. */
typedef struct {
    const Cell *borrower;
    double time;
} Loan;

static bool is_open(Loan loan)
{
    return loan.borrower && loan.time > 0;
}

/* From the last period back, each cell borrows no more than it must, and as late as it can. */
static void find_loans(const Search *search, const Cell *first, Loan *loans)
{
    Loan open = {0};
    for (int t = search->period_count - 1; t >= 0; t--) {
        const Cell *cell = first + t;
        double noise = 1e-12 * shift_hours(&cell->shift);
        loans[t] = open;
        if (cell->count == 0) {
            loans[t].time = min_double(open.time, cell->shift.capacity);
            open.time -= loans[t].time;
            continue;
        }
        const Route *before = cell[-1].price.out.route;
        int changeovers =
            cell->price.changeovers + route_changes(before, cell->runs->route) +
            (is_open(open) && route_changes(cell->price.out.route, open.borrower->runs->route));
        double needed =
            cell_time_of_runs(cell, before, cell->count) + open.time - cell->shift.capacity;
        if (changeovers > search->plant->max_changeovers &&
            route_changes(before, cell->runs->route))
            needed = max_double(needed, route_setup(before, cell->runs->route).time);
        open = (Loan){cell, needed > noise ? min_double(needed, cell->price.borrowed) : 0};
    }
}

/* The lot that is being written, whose changeover and first unit may begin before its run. */
typedef struct {
    const Plant *plant;
    Schedule plan;
    const Route *route;
    double setup_left, head_start;
} Writer;

/* Writes a run; or, given `lent` time, only as much of what leads up to it. */
static void write_run(Writer *writer, const Cell *cell, const Run *run, double lent)
{
    ScheduleRow row = {cell->machine, cell->period, run->route->product,
                       .changeover = route_changes(writer->route, run->route)};
    if (writer->route != run->route) {
        Setup setup = route_setup(writer->route, run->route);
        row.setup_cost = setup.cost;
        writer->setup_left = setup.time;
        writer->head_start = 0;
        writer->route = run->route;
    }
    row.setup_time = lent > 0 ? min_double(lent, writer->setup_left) : writer->setup_left;
    writer->setup_left -= row.setup_time;
    double run_time = lent - row.setup_time;
    if (lent > 0) {
        writer->head_start += run_time;
    } else {
        row.quantity = run->quantity;
        run_time = max_double(run->quantity * run->route->unit_time - writer->head_start, 0);
        writer->head_start = 0;
    }
    production_append(writer->plant, &writer->plan, row, run_time);
}

Schedule search_write_rows(const Search *search)
{
    Writer writer = {search->plant};
    Loan *loans = NEW(Loan, search->period_count);
    for (int m = 0; m < search->plant->machine_count; m++) {
        host_poll();
        const Cell *first = search_cell(search, m, 0);
        writer.route = search->routes.of_machine[m].opening;
        writer.setup_left = writer.head_start = 0;
        find_loans(search, first, loans);
        for (int t = 0; t < search->period_count; t++) {
            for (const Run *run = first[t].runs; run < first[t].runs + first[t].count; run++) {
                bool adds_nothing =
                    run->route == writer.route && run->quantity == 0 && writer.setup_left == 0;
                if (!adds_nothing)
                    write_run(&writer, &first[t], run, 0);
            }
            if (is_open(loans[t]))
                write_run(&writer, &first[t], loans[t].borrower->runs, loans[t].time);
        }
    }
    host_free(loans);
    return writer.plan;
}
