/*
 * Several walkers cool side by side, and the worse ones give way to copies of the better. Shortage
 * is allowed at a penalty, which rises for a product while it is short and falls while it is not.
 */
#include "production/identical/anneal/anneal.h"

#include "common/compare.h"
#include "production/identical/anneal/moves.h"
#include "production/identical/anneal/packed.h"
#include "production/identical/shop/polish.h"

/* The steps of effort 1, for a size (periods × (machines + products)) like the paper's… */
#define USUAL_STEPS 4.4e8
#define USUAL_SIZE_FROM 300.0
#define USUAL_SIZE_TO 750.0
/* …and for one of LARGE_SIZE or more. */
#define LARGE_STEPS 2.6e9
#define LARGE_SIZE 4200.0
#define FEWEST_STEPS 1e7

#define STAGES 50
#define MOST_WALKERS 24
#define DUELS_PER_WALKER 0.25
/* A small problem gains from many walkers, a large one from long walks. */
#define WALKER_STEPS_PER_SQUARED_SIZE 80
#define FEWEST_WALKER_STEPS 3e6
/* Steps a second on a fast machine. More than the clock allows must not be spread over walkers. */
#define FAST_PACE 5e8
/* Temperatures, as shares of what a lot costs. */
#define HOT 0.35
#define COLD 0.04
/* Moves that only share out time are this much colder, or their noise would hide the better order.
 */
#define TIMING_CHILL 0.1
/* From this share of the stages on, the best plan so far rejoins the walkers now and then. */
#define REJOIN_FROM 0.3
#define STAGES_PER_REJOIN 5
/* Penalties adapt between rounds, so a small problem needs short ones to adapt at all. */
#define MOST_MOVES_PER_ROUND 256
#define PENALTY_RISE 1.03
#define PENALTY_FALL 0.99
/* A period's shortage usually costs as much as a lot: in part the product's, in part the mean. */
#define OWN_SHARE 0.6
/* The least penalties, as shares of the usual. With less, cold walkers drop needed lots. */
#define HOT_PENALTY 0.25
#define COLD_PENALTY 1.5
#define FIRST_PENALTY 2
/* Walkers whose own penalties are low would else win their duels by being short. */
#define DUEL_PENALTY 2
#define REJOIN_PENALTY 3

typedef struct {
    Pattern *pattern;
    double *penalties;
    double energy; /* cost and penalties, averaged over the last stage */
} Walker;

typedef struct {
    const Shop *shop;
    const AnnealOptions *options;
    Search *search;
    Mover *mover;
    Pattern *best, *trial;
    double hot, cold;
    double *usual_penalties; /* by product */
    double least_penalty;    /* as a share of those */
    double started;
    bool hurried, stopped; /* by the clock, or by an interruption */
} Annealer;

static double step_budget(const Shop *shop)
{
    double size = shop_size(shop);
    if (size <= USUAL_SIZE_TO)
        return max_double(USUAL_STEPS * pow(min_double(size / USUAL_SIZE_FROM, 1), 2),
                          FEWEST_STEPS);
    double way = min_double((size - USUAL_SIZE_TO) / (LARGE_SIZE - USUAL_SIZE_TO), 1);
    return USUAL_STEPS + way * (LARGE_STEPS - USUAL_STEPS);
}

/* What a lot of the product costs: its mean changeover, and a period's output held for a period. */
static double lot_cost(const Shop *shop, int j)
{
    const ShopProduct *product = &shop->products[j];
    int origins = shop->setup_stride ? shop->product_count : 1;
    double setups = 0, rate = product->holding;
    for (int from = 0; from < origins; from++)
        setups += shop_setup(shop, from, j).cost;
    if (rate == 0 && product->may_be_late)
        rate = product->backlog;
    return setups / origins + rate * min_double(product->total_work, shop->mean_capacity);
}

/* Lots can differ in cost a hundredfold: the dear ones set how hot to start, all how cold to end.
 */
static void scale_to_costs(Annealer *annealer)
{
    const Shop *shop = annealer->shop;
    double *costs = NEW(double, shop->product_count), sum = 0, logs = 0;
    int count = 0;
    for (int j = 0; j < shop->product_count; j++) {
        host_poll();
        costs[j] = shop->products[j].total_work > 0 ? lot_cost(shop, j) : 0;
        sum += costs[j];
        logs += costs[j] > 0 ? log(costs[j]) : 0;
        count += costs[j] > 0;
    }
    double mean = count ? sum / count : 1;
    annealer->hot = HOT * mean;
    annealer->cold = COLD * (count ? exp(logs / count) : mean);
    annealer->search->changeover_toll = 1e-4 * annealer->cold;
    annealer->usual_penalties = costs;
    for (int j = 0; j < shop->product_count; j++)
        costs[j] = (OWN_SHARE * costs[j] + (1 - OWN_SHARE) * mean) / shop->mean_capacity;
}

static void offer_polished(Annealer *annealer, const Pattern *pattern)
{
    lots_pattern_copy(annealer->shop, annealer->trial, pattern);
    if (host_now() >= annealer->options->deadline)
        return;
    annealer->search->steps += lots_polish_times(annealer->shop, annealer->search->pricing,
                                                 annealer->options->deadline, annealer->trial);
    lots_pattern_keep_better(annealer->shop, annealer->best, annealer->trial);
}

/* Returns the penalties that the pattern pays. */
static double adapt_penalties(Annealer *annealer)
{
    double paid = 0;
    for (int j = 0; j < annealer->shop->product_count; j++) {
        SearchProduct *product = &annealer->search->products[j];
        double usual = annealer->usual_penalties[j];
        paid += (product->penalty + DUEL_PENALTY * usual) * product->shortage;
        double penalty = product->penalty * (product->shortage > 0 ? PENALTY_RISE : PENALTY_FALL);
        product->penalty =
            min_double(max_double(penalty, usual * annealer->least_penalty), usual * 1e9);
    }
    annealer->search->steps += annealer->shop->product_count;
    return paid;
}

static void make_moves(Annealer *annealer, double temperature)
{
    Search *search = annealer->search;
    int moves = (int)min_double(shop_size(annealer->shop) / 2, MOST_MOVES_PER_ROUND);
    for (int move = 0; move < moves; move++) {
        host_poll();
        if (!lots_mover_draft(annealer->mover))
            continue;
        double allowance = -temperature * logf((float)(1 - random_unit(&search->random)));
        if (lots_mover_only_retimes(annealer->mover))
            allowance *= TIMING_CHILL;
        if (lots_search_try(search, allowance))
            lots_pattern_keep_better(annealer->shop, annealer->best, search->pattern);
    }
}

static bool must_stop(Annealer *annealer)
{
    const AnnealOptions *options = annealer->options;
    const Pattern *best = annealer->best;
    if (best->shortage == 0 && best->cost <= options->good_enough)
        return true;
    annealer->stopped = annealer->stopped || host_now() >= options->deadline ||
                        (options->interrupted && options->interrupted(options->context));
    return annealer->stopped;
}

/* Where the steps would outlast the deadline, the clock sets the pace, so that cooling ends. */
static bool is_behind(Annealer *annealer, double share_done)
{
    double allowed = (annealer->options->deadline - annealer->started) * (0.1 + 0.85 * share_done);
    bool behind = host_now() - annealer->started > allowed;
    annealer->hurried |= behind;
    return behind;
}

/* `share_done` is that of the whole search, once this walk has ended. */
static void walk(Annealer *annealer, Walker *walker, double temperature, double steps,
                 double share_done)
{
    const Shop *shop = annealer->shop;
    Search *search = annealer->search;
    double until = (double)search->steps + steps;
    lots_search_load(search, walker->pattern);
    for (int j = 0; j < shop->product_count; j++)
        search->products[j].penalty = walker->penalties[j];
    double energy = 0, weights = 0;
    for (int round = 1; round == 1 || (double)search->steps < until; round++) {
        make_moves(annealer, temperature);
        energy += round * (search->pattern->cost + adapt_penalties(annealer));
        weights += round;
        if (round % 8 == 0 && (must_stop(annealer) || is_behind(annealer, share_done)))
            break;
    }
    walker->energy = energy / weights;
    lots_pattern_copy(shop, walker->pattern, search->pattern);
    for (int j = 0; j < shop->product_count; j++)
        walker->penalties[j] = search->products[j].penalty;
    if (search->pattern->cost < annealer->best->cost * 1.03 || annealer->best->shortage > 0)
        offer_polished(annealer, search->pattern);
}

static void copy_walker(const Shop *shop, Walker *to, const Walker *from)
{
    lots_pattern_copy(shop, to->pattern, from->pattern);
    for (int j = 0; j < shop->product_count; j++)
        to->penalties[j] = from->penalties[j];
    to->energy = from->energy;
}

/* Of each of some random pairs, the worse walker becomes a copy of the better. */
static void select_walkers(Annealer *annealer, Walker *walkers, int count)
{
    Random *random = &annealer->search->random;
    for (int duel = 0; duel < count * DUELS_PER_WALKER; duel++) {
        Walker *a = &walkers[random_below(random, count)],
               *b = &walkers[random_below(random, count)];
        if (a->energy != b->energy)
            copy_walker(annealer->shop, a->energy < b->energy ? b : a,
                        a->energy < b->energy ? a : b);
    }
}

/* The worst walker goes on from the best plan. */
static void rejoin(Annealer *annealer, Walker *walkers, int count)
{
    if (annealer->best->shortage > 0)
        return;
    Walker *worst = walkers;
    for (Walker *walker = walkers; walker < walkers + count; walker++)
        worst = walker->energy > worst->energy ? walker : worst;
    lots_pattern_copy(annealer->shop, worst->pattern, annealer->best);
    worst->energy = annealer->best->cost;
    for (int j = 0; j < annealer->shop->product_count; j++)
        worst->penalties[j] =
            max_double(worst->penalties[j], REJOIN_PENALTY * annealer->usual_penalties[j]);
}

static int count_walkers(Annealer *annealer, double steps)
{
    double size = shop_size(annealer->shop);
    double each = WALKER_STEPS_PER_SQUARED_SIZE * size * size + FEWEST_WALKER_STEPS;
    double in_time = FAST_PACE * (annealer->options->deadline - annealer->started);
    int wanted = (int)min_double(steps / each + 1, MOST_WALKERS);
    int count = (int)min_double(in_time / each + 1, wanted);
    annealer->hurried |= count < wanted;
    return count;
}

static void cool(Annealer *annealer, double steps)
{
    const Shop *shop = annealer->shop;
    int count = count_walkers(annealer, steps);
    Walker *walkers = NEW(Walker, count);
    for (int w = 0; w < count; w++) {
        walkers[w] = (Walker){lots_pattern_new(shop), NEW(double, shop->product_count), 0};
        lots_pattern_copy(shop, walkers[w].pattern, annealer->best);
        for (int j = 0; j < shop->product_count; j++)
            walkers[w].penalties[j] = FIRST_PENALTY * annealer->usual_penalties[j];
    }
    for (int stage = 0; stage < STAGES && !must_stop(annealer); stage++) {
        double way = stage / (STAGES - 1.0);
        double temperature = annealer->hot * pow(annealer->cold / annealer->hot, way);
        annealer->least_penalty = HOT_PENALTY * pow(COLD_PENALTY / HOT_PENALTY, way);
        double share = (steps - (double)annealer->search->steps) / (STAGES - stage) / count;
        for (int w = 0; w < count && !must_stop(annealer); w++)
            walk(annealer, &walkers[w], temperature, share, (stage + (w + 1.0) / count) / STAGES);
        if (way > REJOIN_FROM && stage % STAGES_PER_REJOIN == 0 && count > 1)
            rejoin(annealer, walkers, count);
        select_walkers(annealer, walkers, count);
        if (annealer->best->shortage == 0)
            host_progress("best cost %.10g", annealer->best->cost);
    }
}

/* Takes the best pattern the last of the way down, where no walker has been cold enough to go. */
static void quench(Annealer *annealer, double steps)
{
    const Shop *shop = annealer->shop;
    Walker walker = {lots_pattern_new(shop), NEW(double, shop->product_count), 0};
    for (int stage = 1; stage <= 8 && !must_stop(annealer); stage++) {
        lots_pattern_copy(shop, walker.pattern, annealer->best);
        for (int j = 0; j < shop->product_count; j++)
            walker.penalties[j] = annealer->usual_penalties[j] * (1 << stage);
        walk(annealer, &walker, annealer->cold / (1 << stage), steps / 8, 1 + stage / 200.0);
    }
}

bool lots_anneal(const Shop *shop, const AnnealOptions *options, Random *random, Pattern *best)
{
    if (shop->horizon == 0)
        return true;
    if (host_now() >= options->deadline)
        return false;
    Search *search = lots_search_new(shop, random_from_seed(random_bits(random)));
    Annealer annealer = {shop,
                         options,
                         search,
                         lots_mover_new(search),
                         best,
                         lots_pattern_new(shop),
                         .started = host_now()};
    scale_to_costs(&annealer);
    if (best->shortage > 0)
        annealer.stopped = !lots_pack(shop, &search->random, options->deadline, best);
    double steps = options->effort * step_budget(shop);
    cool(&annealer, 0.96 * steps);
    quench(&annealer, 0.04 * steps);
    lots_pattern_price(shop, search->pricing, best);
    offer_polished(&annealer, best);
    return !annealer.stopped && !annealer.hurried && host_now() < options->deadline;
}
