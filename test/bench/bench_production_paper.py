"""The paper's shops, made up, beside the published model on CBC and HiGHS."""

from statistics import mean

import contest
from measure import Result
from production import shops

SEEDS = (1, 2)
# The classes whose first shop the peers solve too, as machines and products.
WITH_PEERS = (5, 5), (5, 15), (10, 10)
DEFAULT_SECONDS = 5


def plan(db, shop, function="baplsp_schedule", settings=""):
    return contest.dmms(function, shops.load(db, shop) + settings)


def beside_peers(shop, ours, seconds, *goal):
    cores = 1 if ours.contender == "baplsp_schedule" else 2
    peers = contest.peers(shops.published_model(shop), ours, seconds, cores)
    return contest.results(shop.name, [ours, *peers], *goal)


def paper_classes(db):
    gaps, runs = [], []
    for machines, count in shops.PAPER_LOADS:
        for seed in SEEDS:
            shop = shops.paper_shop(machines, count, seed)
            ours = plan(db, shop)
            if seed == SEEDS[0] and (machines, count) in WITH_PEERS:
                yield from beside_peers(shop, ours, DEFAULT_SECONDS)
            runs.append(ours)
            gaps.append(contest.best_known(shop.name, [ours]).percent_above(ours.cost))
    slowest = max(ours.seconds for ours in runs)
    yield Result(f"the slowest of {len(runs)} such shops", "baplsp_schedule", slowest,
                 f"mean {mean(gaps):+.2f}%, worst {max(gaps):+.1f}%; bounds "
                 f"{mean(1 - ours.bound / ours.cost for ours in runs):.1%} below the plans",
                 max(ours.megabytes for ours in runs), f"{DEFAULT_SECONDS} s, mean 1%, worst 5%",
                 slowest <= DEFAULT_SECONDS and mean(gaps) <= 1 and max(gaps) <= 5)


def four_seeds(db):
    shop = shops.paper_shop(5, 15, 1)
    runs = [plan(db, shop, settings=f", seed => {seed}") for seed in range(4)]
    spread = max(ours.cost for ours in runs) / min(ours.cost for ours in runs) - 1
    yield Result(f"four seeds: {shop.name}", "baplsp_schedule", max(ours.seconds for ours in runs),
                 f"{spread:.1%} apart", goal="2%", met=spread <= 0.02)


def paper_alone(db):
    shop = shops.paper_shop(10, 15, 1)
    ours = plan(db, shop, settings=", effort => 0")
    row, = contest.results(shop.name, [ours], "0.5 s", lambda _: ours.seconds <= 0.5)
    yield row._replace(case=f"the paper's 10,000 runs alone: {row.case}")


def proof(db, shop):
    ours = plan(db, shop, "plsp_schedule", ", time_limit => 25")
    for row in beside_peers(shop, ours, 0, "proven in 25 s", lambda _: ours.proven):
        yield row._replace(case=f"a proof: {shop.name}")


def long_pigment(db):
    shop = shops.pigment_shop(10, 100, 1)
    return beside_peers(shop, plan(db, shop), DEFAULT_SECONDS, "1.5%", lambda above: above <= 1.5)


def ten_times_the_paper(db):
    shop = shops.paper_shop(20, 50, 1, periods=60)
    ours = plan(db, shop)
    return contest.results(shop.name, [ours], "3%, 30 s, 200 MB",
                           lambda above: above <= 3 and ours.seconds <= 30 and ours.megabytes < 200)


def run(db):
    yield from paper_classes(db)
    yield from four_seeds(db)
    yield from paper_alone(db)
    for shop in shops.paper_shop(5, 5, 1), shops.paper_shop(10, 5, 1), shops.pigment_shop(5, 20, 1):
        yield from proof(db, shop)
    yield from long_pigment(db)
    yield from ten_times_the_paper(db)
