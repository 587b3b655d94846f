#include "production/identical/shop/shop.h"

#include "common/compare.h"

/* What sums of doubles may be off by, as a share of the sum. */
#define ROUNDING 1e-12
/* A finer grain than this share of a period tells the search nothing. */
#define FINEST_GRAIN 1e-4

/* Nets the demand, and returns the cost of the stock that is held even so. */
static double net_demand(const Shop *shop, const Product *given, ShopProduct *product)
{
    double wanted = given->safety_stock, netted = 0, cost = 0;
    for (int t = 1; t <= shop->period_count; t++) {
        wanted += given->demand[t - 1];
        double missing = wanted - given->initial_stock, noise = ROUNDING * wanted;
        double needed = missing;
        if (shop->whole_units && !product->may_be_late)
            needed = ceil(missing - min_double(noise, 1e-7));
        if (needed > netted + min_double(noise, 1e-7)) {
            product->work[t] = (needed - netted) * product->unit_time;
            netted = needed;
        }
        product->due[t] = netted * product->unit_time;
        double ahead = product->may_be_late ? 0 : netted;
        cost += given->holding_cost * max_double(given->safety_stock + ahead - missing, 0);
    }
    product->total_work = netted * product->unit_time;
    return cost;
}

static void add_products(Shop *shop)
{
    shop->products = NEW(ShopProduct, shop->product_count + 1);
    for (int j = 0; j < shop->product_count; j++) {
        host_poll();
        const Product *given = &shop->plant->products[j];
        const Routing *routing = &shop->plant->machines->makes->routings[j];
        shop->products[j] = (ShopProduct){.work = NEW(double, shop->period_count + 2),
                                          .due = NEW(double, shop->period_count + 1),
                                          .holding = given->holding_cost / routing->unit_time,
                                          .backlog = given->backlog_cost / routing->unit_time,
                                          .may_be_late = isfinite(given->backlog_cost),
                                          .safety = given->safety_stock * routing->unit_time,
                                          .unit_time = routing->unit_time,
                                          .least_setup = routing->setup};
        shop->fixed_cost += net_demand(shop, given, &shop->products[j]);
    }
    shop->products[shop->none] =
        (ShopProduct){.work = NEW(double, shop->period_count + 2), .unit_time = 1};
}

static void add_initial_setups(Shop *shop)
{
    shop->initial = NEW(int, shop->machine_count);
    for (int m = 0; m < shop->machine_count; m++) {
        shop->initial[m] = shop->plant->machines[m].initial_setup;
        if (shop->initial[m] == NOT_SET_UP)
            shop->initial[m] = shop->none;
        if (shop->initial[m] == ANY_SETUP)
            shop->free_machines++;
        else
            shop->products[shop->initial[m]].initial_machines++;
    }
}

/* Returns the longest changeover. */
static double add_setups(Shop *shop)
{
    const Repertoire *makes = shop->plant->machines->makes;
    int count = shop->product_count;
    bool from_none = shop->products[shop->none].initial_machines > 0 || !makes->changeovers;
    shop->setup_stride = makes->changeovers ? count + 1 : 0;
    shop->setups = NEW(Setup, count * shop->setup_stride + count + 1);

    double longest = 0;
    for (int to = 0; to < count; to++) {
        host_poll();
        Setup own = makes->routings[to].setup;
        Setup least = from_none || count == 1 ? own : (Setup){INFINITY, INFINITY};
        shop->setups[shop->none * shop->setup_stride + to] = own;
        longest = max_double(longest, own.time);
        for (int from = 0; makes->changeovers && from < count; from++) {
            if (from == to)
                continue;
            Setup setup = makes->changeovers[from * count + to];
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
        shop->capacity[t] = min_double(shop->plant->machines->shifts[t - 1].capacity, most_needed);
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

const Shop *lots_shop_new(const Plant *plant)
{
    Shop *shop = NEW(Shop, 1);
    *shop = (Shop){.plant = plant,
                   .product_count = plant->product_count,
                   .period_count = plant->period_count,
                   .machine_count = plant->machine_count,
                   .none = plant->product_count,
                   .whole_units = plant->whole_units};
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
