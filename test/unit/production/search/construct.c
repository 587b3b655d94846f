#include "production/search/construct.h"
#include "production/search/anneal.h"
#include "unit.h"

/* Identical machines with `hours` in each period, whose changeovers cost 150 and take no time. */
static Plant *plain_plant(int products, int periods, int machines, double hours)
{
    Plant *plant = production_plant_new(products, periods, machines);
    Repertoire *makes = production_repertoire_new(products);
    for (int j = 0; j < products; j++) {
        makes->routings[j].setup.cost = 150;
        plant->products[j].holding_cost = 15;
    }
    for (int m = 0; m < machines; m++) {
        plant->machines[m].makes = makes;
        for (int t = 0; t < periods; t++)
            plant->machines[m].shifts[t].capacity = hours;
    }
    return plant;
}

static Totals constructed(const Plant *plant, double cover)
{
    Search *search = search_new(plant, 0);
    Incumbent best = search_incumbent_new(search);
    CHECK(search_construct(search, cover, INFINITY));
    return search_offer(search, &best);
}

/* Each period must make its own unit, so the only plan changes over whenever the product does. */
TEST(production_construction_plans_a_machine_at_full_load)
{
    Plant *plant = plain_plant(31, 100, 1, 1);
    int changeovers = 0;
    for (int t = 1, last = -1; t <= 100; t++) {
        int product = (7 * t * t + 3 * t) % 31;
        plant->products[product].demand[t - 1] = 1;
        changeovers += last >= 0 && product != last;
        last = product;
    }
    Totals totals = constructed(plant, 1);
    CHECK(totals.faults == 0);
    CHECK_THAT(fabs(totals.cost - 150 * changeovers) < 1e-6, "%g", totals.cost);
}

/* Demand is what some plan makes with every hour, due up to three periods later. */
TEST(production_construction_plans_full_shops_without_setup_times)
{
    for (int seed = 0; seed < 50; seed++) {
        Random random = random_from_seed(seed);
        int machines = 1 + seed % 4, periods = 20, products = 12;
        Plant *plant = plain_plant(products, periods, machines, 6);
        for (int t = 0; t < periods; t++)
            for (int hour = 0; hour < 6 * machines; hour++) {
                int due = t + random_below(&random, 4);
                Product *product = &plant->products[random_below(&random, products)];
                product->demand[due < periods ? due : periods - 1]++;
            }
        CHECK_THAT(constructed(plant, 0).faults == 0, "seed %d", seed);
    }
}

TEST(production_construction_lengthens_lots_where_stock_is_cheap)
{
    Plant *plant = plain_plant(2, 6, 1, 100);
    for (int j = 0; j < 2; j++) {
        plant->products[j].holding_cost = 0.01;
        for (int t = 0; t < 6; t++)
            plant->products[j].demand[t] = 1;
    }
    CHECK(constructed(plant, 1).changeovers == 1);
    CHECK(constructed(plant, 0).changeovers >= 6);
}
