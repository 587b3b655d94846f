#include "production/cases.h"

#include "common/random.h"

typedef struct {
    Random random;
    unsigned rules;
    Plant *plant;
} Dice;

static int roll(Dice *dice, int low, int high)
{
    return random_between(&dice->random, low, high);
}

/* A rule that is on holds for two in three of the things that it can hold for. */
static bool applies(Dice *dice, unsigned rule)
{
    return roll(dice, 0, 2) > 0 && (dice->rules & rule);
}

static void roll_product(Dice *dice, Product *product)
{
    product->holding_cost = roll(dice, 0, 3);
    product->backlog_cost = applies(dice, RULE_NEVER_LATE) ? INFINITY : (double)roll(dice, 1, 12);
    for (int t = 0; t < dice->plant->period_count; t++) {
        bool spared = t == 0 && isinf(product->backlog_cost);
        product->demand[t] = roll(dice, 0, 1) ? roll(dice, spared ? 0 : 1, spared ? 1 : 3) : 0;
        if (applies(dice, RULE_RECEIPTS) && roll(dice, 0, 2) == 0)
            product->receipts[t] = roll(dice, 1, 3);
    }
    if (applies(dice, RULE_RECEIPTS))
        product->initial_stock = roll(dice, -1, 3);
    if (applies(dice, RULE_SOFT_SAFETY)) {
        product->safety_stock = roll(dice, 1, 3);
        product->safety_cost = roll(dice, 1, 12);
    } else if (applies(dice, RULE_HARD_SAFETY)) {
        product->safety_stock = 1;
        product->initial_stock += roll(dice, 0, 2);
    }
    if (applies(dice, RULE_SHELF_LIFE))
        product->shelf_life = roll(dice, 0, 2);
    if (applies(dice, RULE_STORE))
        product->space = roll(dice, 0, 2);
}

static Setup roll_setup(Dice *dice)
{
    int cost = roll(dice, 0, 2) ? roll(dice, 0, 4) : roll(dice, 5, 25);
    return (Setup){cost, roll(dice, 0, 3) ? roll(dice, 0, 1) : roll(dice, 2, 4)};
}

static Repertoire *roll_repertoire(Dice *dice)
{
    int products = dice->plant->product_count;
    int left_out = dice->plant->machine_count > 1 ? roll(dice, 0, 2 * products) : products;
    Repertoire *makes = production_repertoire_new(products - (left_out < products));
    for (int i = 0; i < makes->count; i++) {
        Routing *routing = &makes->routings[i];
        routing->product = i + (i >= left_out);
        routing->unit_time = applies(dice, RULE_WHOLE_UNITS) ? roll(dice, 1, 2) : 1;
        routing->unit_cost = roll(dice, 0, 1) ? roll(dice, 0, 2) : 0;
        routing->min_lot = applies(dice, RULE_MIN_LOT) ? roll(dice, 1, 4) : 0;
        routing->lot_multiple = applies(dice, RULE_LOT_MULTIPLE) ? roll(dice, 2, 3) : 0;
        routing->setup = roll_setup(dice);
    }
    if (dice->rules & RULE_SEQUENCE) {
        production_add_changeovers(makes);
        for (int i = 0; i < makes->count * makes->count; i++)
            makes->changeovers[i] = roll_setup(dice);
    }
    return makes;
}

static void roll_start(Dice *dice, Machine *machine)
{
    if (applies(dice, RULE_INITIAL_SETUP | RULE_OPEN_LOT))
        machine->initial_setup = roll(dice, -1, dice->plant->product_count - 1);
    if (machine->initial_setup == ANY_SETUP && applies(dice, RULE_INITIAL_SETUP))
        machine->initial_setup = NOT_SET_UP;
    if (machine->initial_setup < 0)
        return;
    if (production_routing(machine, machine->initial_setup)) {
        if (applies(dice, RULE_OPEN_LOT))
            machine->open_lot = (OpenLot){.least = roll(dice, 0, 2), .step = 2 * roll(dice, 0, 1)};
    } else if (dice->rules & RULE_SEQUENCE) {
        machine->first_changeovers = NEW(Setup, machine->makes->count);
        for (int i = 0; i < machine->makes->count; i++)
            machine->first_changeovers[i] = roll_setup(dice);
    }
}

static void roll_machine(Dice *dice, int m)
{
    Plant *plant = dice->plant;
    Machine *machine = &plant->machines[m];
    machine->makes = m > 0 && roll(dice, 0, 3) == 0 ? machine[-1].makes : roll_repertoire(dice);
    roll_start(dice, machine);
    for (int t = 0; t < plant->period_count; t++) {
        Shift *shift = &machine->shifts[t];
        shift->capacity = plant->machine_count == 1 ? roll(dice, 3, 6) : roll(dice, 2, 3);
        if (applies(dice, RULE_OVERTIME))
            *shift =
                (Shift){shift->capacity - roll(dice, 1, 2), roll(dice, 1, 2), roll(dice, 0, 6)};
        if (applies(dice, RULE_DAYS_OFF) && roll(dice, 0, 2) == 0)
            *shift = (Shift){0};
    }
    int t = roll(dice, 0, plant->period_count - 1);
    if (applies(dice, RULE_FIRM) && machine->makes->count > 0 && machine->shifts[t].capacity > 0) {
        int product = machine->makes->routings[roll(dice, 0, machine->makes->count - 1)].product;
        plant->firm[plant->firm_count++] = (FirmWork){m, t, product, roll(dice, 1, 2)};
    }
}

Plant *production_tiny_case(int seed, unsigned rules)
{
    Dice dice = {random_from_seed(seed), rules};
    int machines = roll(&dice, 1, 2), products = roll(&dice, 2, 3);
    int periods = roll(&dice, 2, machines == 1 ? 4 : 3);
    Plant *plant = dice.plant = production_plant_new(products, periods, machines);
    plant->span = rules & RULE_SPAN;
    plant->whole_units = rules & RULE_WHOLE_UNITS;
    if (rules & RULE_MAX_CHANGEOVERS)
        plant->max_changeovers = roll(&dice, 0, 9) == 0 ? 0 : roll(&dice, 1, 2);
    for (int j = 0; j < products; j++)
        roll_product(&dice, &plant->products[j]);
    plant->firm = NEW(FirmWork, machines);
    for (int m = 0; m < machines; m++)
        roll_machine(&dice, m);
    if (rules & RULE_STORE)
        production_limit_store(plant, roll(&dice, 1, 5));
    return plant;
}

unsigned production_some_rules(int seed)
{
    Random random = random_from_seed(~(uint64_t)seed);
    unsigned strict = RULE_NEVER_LATE | RULE_HARD_SAFETY | RULE_FIRM | RULE_OPEN_LOT;
    unsigned rules = random_bits(&random) & ALL_RULES;
    return rules & ~(random_bits(&random) & strict);
}
