#include "production/identical/shop/shop.h"

#include "common/compare.h"

/* What sums of doubles may be off by, as a share of the sum. */
#define ROUNDING 1e-12
/* A finer grain than this share of a period tells the search nothing. */
#define FINEST_GRAIN 1e-4

/* Nets the demand, and returns the cost of the stock that is held even so. */
static double net_demand(const Shop *shop, const LotsProduct *given, ShopProduct *product)
{
    double wanted = given->safety_stock, netted = 0, cost = 0;
    for (int t = 1; t <= shop->period_count; t++) {
        wanted += given->demand[t - 1];
        double missing = wanted - given->initial_stock, noise = ROUNDING * wanted;
        double needed = missing;
        if (shop->whole_units && !product->may_be_late)
            needed = ceil(missing - min_double(noise, 1e-7));
        if (needed > netted + min_double(noise, 1e-7)) {
            product->work[t] = (needed - netted) * given->unit_time;
            netted = needed;
        }
        product->due[t] = netted * given->unit_time;
        double ahead = product->may_be_late ? 0 : netted;
        cost += given->holding_cost * max_double(given->safety_stock + ahead - missing, 0);
    }
    product->total_work = netted * given->unit_time;
    return cost;
}

static void add_products(Shop *shop)
{
    shop->products = NEW(ShopProduct, shop->product_count + 1);
    for (int j = 0; j < shop->product_count; j++) {
        host_poll();
        const LotsProduct *given = &shop->problem->products[j];
        shop->products[j] = (ShopProduct){.work = NEW(double, shop->period_count + 2),
                                          .due = NEW(double, shop->period_count + 1),
                                          .holding = given->holding_cost / given->unit_time,
                                          .backlog = given->backlog_cost / given->unit_time,
                                          .may_be_late = isfinite(given->backlog_cost),
                                          .safety = given->safety_stock * given->unit_time,
                                          .unit_time = given->unit_time,
                                          .least_setup = given->setup};
        shop->fixed_cost += net_demand(shop, given, &shop->products[j]);
    }
    shop->products[shop->none] =
        (ShopProduct){.work = NEW(double, shop->period_count + 2), .unit_time = 1};
}

static void add_initial_setups(Shop *shop)
{
    shop->initial = COPY(shop->problem->initial_setup, shop->machine_count);
    for (int m = 0; m < shop->machine_count; m++) {
        if (shop->initial[m] == LOTS_NOT_SET_UP)
            shop->initial[m] = shop->none;
        if (shop->initial[m] == LOTS_ANY_SETUP)
            shop->free_machines++;
        else
            shop->products[shop->initial[m]].initial_machines++;
    }
}

/* Returns the longest changeover. */
static double add_setups(Shop *shop)
{
    const LotsProblem *problem = shop->problem;
    int count = shop->product_count;
    bool from_none = shop->products[shop->none].initial_machines > 0 || !problem->changeovers;
    shop->setup_stride = problem->changeovers ? count + 1 : 0;
    shop->setups = NEW(LotsSetup, count * shop->setup_stride + count + 1);

    double longest = 0;
    for (int to = 0; to < count; to++) {
        host_poll();
        LotsSetup own = problem->products[to].setup;
        LotsSetup least = from_none || count == 1 ? own : (LotsSetup){INFINITY, INFINITY};
        shop->setups[shop->none * shop->setup_stride + to] = own;
        longest = max_double(longest, own.time);
        for (int from = 0; problem->changeovers && from < count; from++) {
            if (from == to)
                continue;
            LotsSetup setup = problem->changeovers[from * count + to];
            shop->setups[from * shop->setup_stride + to] = setup;
            least.cost = min_double(least.cost, setup.cost);
            least.time = min_double(least.time, setup.time);
            longest = max_double(longest, setup.time);
        }
        shop->products[to].least_setup = least;
    }
    return longest;
}

/* Capacity that no plan could use is left out, so that "unlimited" costs no precision. */
static void add_timeline(Shop *shop, double longest_setup)
{
    double most_needed = longest_setup;
    for (int j = 0; j < shop->product_count; j++) {
        const ShopProduct *product = &shop->products[j];
        most_needed += product->total_work + (shop->whole_units ? product->unit_time : 0);
    }
    if (most_needed == 0)
        most_needed = 1;

    int working = 0;
    shop->capacity = NEW(double, shop->period_count + 2);
    shop->begin = NEW(double, shop->period_count + 3);
    for (int t = 1; t <= shop->period_count; t++) {
        shop->capacity[t] = min_double(shop->problem->capacity[t - 1], most_needed);
        shop->horizon += shop->capacity[t];
        shop->begin[t + 1] = shop->horizon;
        working += shop->capacity[t] > 0;
    }
    shop->begin[shop->period_count + 2] = shop->horizon;
    shop->mean_capacity = working ? shop->horizon / working : 1;
    shop->tolerance = ROUNDING * shop->horizon;
}

static void fit_product_to_timeline(Shop *shop, int j)
{
    ShopProduct *product = &shop->products[j];
    product->usable = shop->capacity;
    if (shop->whole_units) {
        double *usable = NEW(double, shop->period_count + 2);
        for (int t = 1; t <= shop->period_count; t++)
            usable[t] = shop_usable(shop, j, shop->capacity[t]);
        product->usable = usable;
    }
    /* However small a demand is, leaving it out is no rounding. */
    product->tolerance = shop->tolerance;
    for (int t = 1; t <= shop->period_count; t++)
        if (product->work[t] > 1e-7 * product->unit_time)
            product->tolerance = min_double(product->tolerance, product->work[t] / 2);
}

/* Euclid's algorithm, up to rounding. Gives 0 below the finest grain, and for an `a` of 0. */
static double common_measure(const Shop *shop, double a, double b)
{
    double finest = FINEST_GRAIN * shop->mean_capacity, first = a, second = b;
    if (a == 0 || fabs(remainder(b, a)) <= shop->tolerance)
        return a;
    while (b > finest * 1e-3 && a >= finest) {
        double rest = fabs(remainder(a, b));
        a = b;
        b = rest;
    }
    if (a < finest)
        return 0;
    /* Each remainder added to the error, which a division takes out again. */
    a = first / round(first / a);
    return fabs(remainder(second, a)) <= shop->tolerance ? a : 0;
}

static double find_grain(const Shop *shop)
{
    double grain = shop->horizon;
    for (int t = 1; t <= shop->period_count; t++)
        grain = common_measure(shop, grain, shop->capacity[t]);
    for (int j = 0; j < shop->product_count; j++) {
        host_poll();
        const ShopProduct *product = &shop->products[j];
        if (product->may_be_late)
            grain = common_measure(shop, grain, product->safety);
        if (shop->whole_units)
            grain = common_measure(shop, grain, product->unit_time);
        for (int t = 1; t <= shop->period_count; t++)
            grain = common_measure(shop, grain, product->work[t]);
        for (int from = shop->setup_stride ? 0 : shop->none; from <= shop->none; from++)
            grain = common_measure(shop, grain, shop_setup(shop, from, j).time);
    }
    return grain;
}

const Shop *lots_shop_new(const LotsProblem *problem)
{
    Shop *shop = NEW(Shop, 1);
    *shop = (Shop){.problem = problem,
                   .product_count = problem->product_count,
                   .period_count = problem->period_count,
                   .machine_count = problem->machine_count,
                   .none = problem->product_count,
                   .whole_units = problem->whole_units};
    add_products(shop);
    add_initial_setups(shop);
    add_timeline(shop, add_setups(shop));
    for (int j = 0; j <= shop->none; j++) {
        host_poll();
        fit_product_to_timeline(shop, j);
    }
    shop->grain = find_grain(shop);
    return shop;
}
