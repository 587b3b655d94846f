#include "production/identical/baplsp.h"

#include <string.h>

#include "common/compare.h"
#include "production/identical/shop/tracks.h"

/* In periods. Less demand than this is what subtractions have left behind. */
#define ROUNDING 1e-11
/* With more products, a draw is among this many that qualify, or one pass could take minutes. */
#define MOST_CANDIDATES 200
/* Where one pass takes a noticeable time, a late one looks at fewer products and periods. */
#define HASTY_SIZE 1e5
#define HASTY_CANDIDATES 4
#define HASTY_PSI 4

/* A machine, as a pass works back through its periods. */
typedef struct {
    int period;   /* the paper's t_m */
    double room;  /* c: the time still free at the start of `period` */
    bool changed; /* `period` has its changeover */
    Track *track; /* its product is i_m */
} Walk;

typedef struct {
    const Shop *shop;
    Random *random;
    double gamma, delta, epsilon, omega, alpha;
    int psi;
    int tau;
    double **open;    /* unsatisfied demand, by product and period */
    double *from_tau; /* its sum from tau on */
    Walk *machines;
    Track *tracks;
    int *candidates, most_candidates;
    double *weights;
} Pass;

void lots_baplsp_cover(double *open, int period, int last_period, double amount)
{
    for (int t = period; t <= last_period && amount > 0; t++) {
        double covered = min_double(open[t], amount);
        open[t] -= covered;
        amount -= covered;
    }
}

double lots_baplsp_reach(const double *open, int period, double later, int window_start)
{
    return open[period] + (period >= window_start ? later : 0);
}

double lots_baplsp_reserve(const double *open, int period, double from_period, int psi)
{
    for (int t = max_int(period - psi, 1); t < period; t++)
        from_period += open[t];
    return from_period;
}

bool lots_baplsp_qualifies(double from_period, int sigma, double capacity)
{
    return from_period >= max_double(sigma - 1, ROUNDING) * capacity;
}

double lots_baplsp_regret(double reserve, double holding, double setup_cost, double gamma)
{
    return (1 - gamma) * reserve * holding - gamma * setup_cost;
}

double lots_baplsp_weigh(double *regrets, int count, double epsilon, double delta)
{
    double least = INFINITY, most = -INFINITY, sum = 0;
    for (int i = 0; i < count; i++) {
        least = min_double(least, regrets[i]);
        most = max_double(most, regrets[i]);
    }
    for (int i = 0; i < count; i++) {
        double share = (regrets[i] - least + epsilon) / (most - least + epsilon);
        regrets[i] = share < 1 ? powf((float)share, (float)delta) : 1;
        sum += regrets[i];
    }
    return sum;
}

static void enter_period(const Shop *shop, Walk *machine, int period)
{
    machine->period = period;
    machine->room = shop->capacity[period];
    machine->changed = false;
}

/* Lines 1 to 5, with the ranges of Table 3. */
static void begin_pass(Pass *pass)
{
    const Shop *shop = pass->shop;
    pass->gamma = 0.05 + 0.9 * random_unit(pass->random);
    pass->delta = 30 * random_unit(pass->random);
    pass->epsilon = 1 - random_unit(pass->random);
    pass->psi = random_between(pass->random, 0, 3);
    pass->omega = random_unit(pass->random);
    pass->alpha = 0.2 + 0.8 * random_unit(pass->random);
    for (int j = 0; j < shop->product_count; j++) {
        memcpy(pass->open[j], shop->products[j].work, sizeof(double) * (shop->period_count + 1));
        pass->from_tau[j] = 0;
    }
    for (int m = 0; m < shop->machine_count; m++) {
        Walk *machine = &pass->machines[m];
        machine->track = &pass->tracks[m];
        *machine->track = (Track){.product = shop->none, .lots = machine->track->lots};
        enter_period(shop, machine, shop->period_count);
    }
}

/* Lines 11 and 15 to 18. Returns -1 if no product qualifies. */
static int draw_product(Pass *pass, const Walk *machine, int *sigma)
{
    const Shop *shop = pass->shop;
    int count = 0, j = 0;
    if (shop->product_count > MOST_CANDIDATES) {
        host_poll();
        j = random_below(pass->random, shop->product_count);
    }
    for (int left = shop->product_count; left > 0 && count < pass->most_candidates; left--) {
        int periods = random_between(pass->random, 1, 3);
        pass->candidates[count] = 4 * j + periods;
        count += lots_baplsp_qualifies(pass->from_tau[j], periods, shop->mean_capacity);
        j = j + 1 < shop->product_count ? j + 1 : 0;
    }
    if (count == 0)
        return -1;
    for (int i = 0; i < count; i++) {
        j = pass->candidates[i] / 4;
        double reserve =
            lots_baplsp_reserve(pass->open[j], pass->tau, pass->from_tau[j], pass->psi);
        /* With a matrix, choosing j decides the cost of the changeover that follows it. */
        bool follows = shop->setup_stride && machine->track->product != shop->none;
        double cost = follows ? shop_setup(shop, j, machine->track->product).cost
                              : shop_setup(shop, shop->none, j).cost;
        pass->weights[i] = lots_baplsp_regret(reserve, shop->products[j].holding,
                                              j == machine->track->product ? 0 : cost, pass->gamma);
    }
    double ticket = lots_baplsp_weigh(pass->weights, count, pass->epsilon, pass->delta) *
                    random_unit(pass->random);
    int chosen = 0;
    while (chosen < count - 1 && ticket >= pass->weights[chosen])
        ticket -= pass->weights[chosen++];
    *sigma = pass->candidates[chosen] % 4;
    return pass->candidates[chosen] / 4;
}

/* Lines 22 to 30: makes `product` the machine's earliest, unless the period has no room for it. */
static bool set_up(const Shop *shop, Walk *machine, int product)
{
    if (machine->track->product != product && machine->track->product != shop->none) {
        double time = shop_setup(shop, product, machine->track->product).time;
        if (machine->changed || machine->room < time || shop->capacity[machine->period] == 0)
            return false;
        machine->room -= time;
        machine->changed = true;
        machine->track->lots[machine->track->lot_count++] = (Lot){
            machine->track->product, machine->period, shop->begin[machine->period] + machine->room};
    }
    machine->track->product = product;
    return true;
}

/* Lines 19 to 35. */
static void schedule_lot(Pass *pass, Walk *machine, int j, int lambda)
{
    const Shop *shop = pass->shop;
    double *open = pass->open[j];
    int window_start = pass->tau - lambda;
    bool few_products = shop->product_count <= shop->machine_count;
    double before_tau = 0, later = pass->from_tau[j] - open[pass->tau];

    while (machine->period > 0) {
        int t = machine->period;
        double reach = lots_baplsp_reach(open, t, later, window_start);
        if (reach <= shop->tolerance)
            break;
        double from_here = later + open[t];
        if (set_up(shop, machine, j)) {
            double made = min_double(shop_usable(shop, j, machine->room), reach);
            /* Demand before tau is nearer, so it is covered first. */
            double near = t < pass->tau ? before_tau + open[t] : 0;
            pass->from_tau[j] -= max_double(made - near, 0);
            before_tau = max_double(near - made, 0);
            lots_baplsp_cover(open, t, shop->period_count, made);
            from_here -= made;
            machine->room -= made;
            bool full = made < reach || machine->room <= pass->omega * shop->capacity[t];
            if (!full && !(few_products && t >= window_start))
                break;
        } else if (t < pass->tau) {
            before_tau += open[t];
        }
        later = from_here;
        enter_period(shop, machine, t - 1);
    }
}

/* Lines 7 to 35, for one machine. Returns whether it still has time in period tau. */
static bool serve(Pass *pass, Walk *machine)
{
    int tau = pass->tau, sigma = 0;
    if (machine->period < tau)
        return false;
    int product = machine->room > 0 ? draw_product(pass, machine, &sigma) : -1;
    if (product >= 0) {
        double room = machine->room;
        int lambda = random_unit(pass->random) <= pass->alpha
                         ? random_between(pass->random, sigma, max_int(sigma + 1, tau))
                         : tau;
        schedule_lot(pass, machine, product, lambda);
        if (machine->period < tau || machine->room < room)
            return machine->period == tau;
    }
    enter_period(pass->shop, machine, tau - 1);
    return false;
}

static void run_pass(Pass *pass, double deadline)
{
    const Shop *shop = pass->shop;
    begin_pass(pass);
    for (pass->tau = shop->period_count; pass->tau > 0; pass->tau--) {
        if (pass->tau % 16 == 1 || shop->machine_count > 64)
            host_poll();
        if (shop_size(shop) > HASTY_SIZE && host_now() >= deadline) {
            pass->most_candidates = HASTY_CANDIDATES;
            pass->psi = min_int(pass->psi, HASTY_PSI);
        }
        for (int j = 0; j < shop->product_count; j++)
            pass->from_tau[j] += pass->open[j][pass->tau];
        for (bool again = true; again;) {
            again = false;
            for (int m = 0; m < shop->machine_count; m++)
                again |= serve(pass, &pass->machines[m]);
        }
    }
}

static Pass new_pass(const Shop *shop, Random *random)
{
    Pass pass = {.shop = shop,
                 .random = random,
                 .open = NEW(double *, shop->product_count),
                 .from_tau = NEW(double, shop->product_count),
                 .machines = NEW(Walk, shop->machine_count),
                 .tracks = lots_tracks_new(shop),
                 .candidates = NEW(int, shop->product_count + 1),
                 .most_candidates = MOST_CANDIDATES,
                 .weights = NEW(double, shop->product_count)};
    for (int j = 0; j < shop->product_count; j++)
        pass.open[j] = NEW(double, shop->period_count + 1);
    return pass;
}

bool lots_baplsp(const Shop *shop, int runs, Random *random, double last_start, double deadline,
                 Pattern *best)
{
    HostScope *scope = host_scope_begin();
    Pass pass = new_pass(shop, random);
    Pricing *pricing = lots_pricing_new(shop);
    Pattern *pattern = lots_pattern_new(shop);
    int done = 0;
    while (done < runs && (done == 0 || host_now() < last_start)) {
        run_pass(&pass, deadline);
        lots_tracks_offer(shop, pass.tracks, pricing, pattern, best);
        if (done++ % 1024 == 0)
            host_progress("pass %d of %d", done, runs);
    }
    host_scope_end(scope);
    return pass.most_candidates == MOST_CANDIDATES && done == runs;
}
