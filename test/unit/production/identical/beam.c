/* The beam search alone, and its shortlist. */
#include "production/identical/beam.h"
#include "common/random.h"
#include "production/identical/cases.h"
#include "production/identical/proof/bound.h"
#include "production/identical/shortlist.h"
#include "unit.h"

#define CASES 200
#define CLOSE 1e-6

TEST(lots_beam_alone_mostly_finds_the_optimum)
{
    int tried = 0, missed = 0;
    for (int seed = 0; seed < CASES; seed++) {
        const Plant *plant = lots_tiny_case(seed);
        double optimum = lots_brute_force(plant).cost;
        if (!isfinite(optimum))
            continue;
        const Shop *shop = lots_shop_new(plant);
        Pattern *best = lots_pattern_new(shop);
        best->shortage = 0;
        best->cost = 2 * optimum + 10;
        Bound bound = lots_bound(shop, best->cost, 1, INFINITY);
        if (!bound.prices)
            continue;
        CHECK(lots_beam(shop, bound.prices, 200, INFINITY, best));
        CHECK_THAT(best->cost > optimum - CLOSE, "seed %d: %g, below %g", seed, best->cost,
                   optimum);
        tried++;
        missed += best->cost > optimum + CLOSE;
    }
    CHECK_THAT(tried > CASES / 2 && missed < tried / 5, "%d of %d missed", missed, tried);
}

TEST(lots_shortlist_keeps_the_best_of_each_kind_and_the_best_kinds)
{
    enum { KINDS = 300, WIDTH = 17 };
    Random random = random_from_seed(1);
    Shortlist list = lots_shortlist_new(WIDTH);
    lots_shortlist_renew(&list, &(Standing){0}, 1, 1, 0);
    double least[KINDS];
    for (int i = 0; i < 5 * KINDS; i++) {
        int kind = i % KINDS;
        double cost = random_unit(&random);
        least[kind] = i < KINDS ? cost : min_double(least[kind], cost);
        lots_shortlist_add(&list, (Standing){cost, 0, kind}, (Choice){.product = kind});
    }
    lots_shortlist_trim(&list);
    CHECK(list.count == WIDTH);
    int places = 0;
    for (const Offer *offer = list.offers; offer < list.offers + WIDTH; offer++) {
        CHECK_NEAR(offer->rank, least[offer->choice.product], 0);
        int better = 0;
        for (int kind = 0; kind < KINDS; kind++)
            better += least[kind] < offer->rank;
        places |= 1 << min_int(better, WIDTH);
    }
    CHECK(places == (1 << WIDTH) - 1);
}
