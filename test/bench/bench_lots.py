"""Lot sizing beside the published model on CBC and HiGHS, on made-up shops."""

import math
from statistics import mean

import lots_shops
import measure
from measure import Result
from milp_peers import PEERS

SEEDS = (1, 2, 3)
# Upper bounds, by machines, products and seed: the least that dmms has found, at an effort up to 3.
BEST_KNOWN = {
    (5, 5): (34103.17, 65763.33, 56861.0),
    (5, 10): (98459.0, 181236.5, 156875.8),
    (5, 15): (137196.52, 214729.53, 213173.0),
    (10, 5): (44613.63, 93553.0, 88845.2),
    (10, 10): (52487.8, 93810.25, 60805.2),
    (10, 15): (162693.22, 221900.23, 230013.07),
}
BEST_KNOWN_LARGE = 1062105.08
BEST_KNOWN_PIGMENT = 8704


def plan(db, shop, function="baplsp_schedule", settings=""):
    """The measured call, whose output is its plan's cost, bound and status."""
    run = measure.query(f"SELECT plan_cost AS cost, plan_bound AS bound, status "
                        f"FROM {function}({lots_shops.load(db, shop)}{settings}) LIMIT 1")
    return run._replace(output=run.output[0])


def percent_above(cost, best):
    return 100 * (cost / best - 1)


def described(cost, proven, best):
    if math.isinf(cost):
        return "no plan"
    return f"cost {cost:,.0f}, " + ("proven" if proven else f"{percent_above(cost, best):+z.1f}%")


def ours(case, contender, run, best, goal="", met=None):
    quality = described(run.output["cost"], run.output["status"] == "optimal", best)
    return Result(case, contender, run.seconds, quality, run.megabytes, goal, met)


def peers(case, shop, run, seconds, best):
    model = lots_shops.published_model(shop)
    for name, solve in PEERS.items():
        answer = solve(model, max(seconds, run.seconds))
        assert answer.cost >= run.output["bound"] * (1 - 1e-6), f"{case}: {name} is below the bound"
        yield Result(case, name, answer.seconds, described(answer.cost, answer.proven, best),
                     answer.megabytes)


def paper_classes(db):
    gaps, runs = [], []
    for (machines, count), bests in BEST_KNOWN.items():
        for seed, best in zip(SEEDS, bests):
            shop = lots_shops.paper_shop(machines, count, seed)
            runs.append(plan(db, shop))
            gaps.append(percent_above(runs[-1].output["cost"], best))
            if seed == SEEDS[0]:
                case = f"{machines} machines, {count} products, 30 periods"
                yield ours(case, "baplsp_schedule", runs[-1], best)
                yield from peers(case, shop, runs[-1], 5, best)
    slowest = max(run.seconds for run in runs)
    yield Result(f"the slowest of {len(runs)} such shops", "baplsp_schedule", slowest,
                 f"mean {mean(gaps):+.2f}%, worst {max(gaps):+.1f}%",
                 max(run.megabytes for run in runs), "3 s, mean 1%, worst 5%",
                 slowest <= 3 and mean(gaps) <= 1 and max(gaps) <= 5)


def proof(db, case, shop):
    run = plan(db, shop, "plsp_schedule", ", time_limit => 25")
    cost = run.output["cost"]
    yield ours(case, "plsp_schedule", run, cost, "proven in 25 s",
               run.output["status"] == "optimal")
    yield from peers(case, shop, run, 15, cost)


def ten_times_the_paper(db):
    case = "20 machines, 50 products, 60 periods"
    shop = lots_shops.paper_shop(20, 50, 1, periods=60)
    run = plan(db, shop)
    near = percent_above(run.output["cost"], BEST_KNOWN_LARGE) <= 3
    yield ours(case, "baplsp_schedule", run, BEST_KNOWN_LARGE, "3%, 30 s, 200 MB",
               near and run.seconds <= 30 and run.megabytes < 200)
    yield from peers(case, shop, run, 25, BEST_KNOWN_LARGE)


def long_pigment(db):
    case, shop = "pigments: 10 products, 100 periods", lots_shops.pigment_shop(10, 100, 1)
    run = plan(db, shop)
    yield ours(case, "baplsp_schedule", run, BEST_KNOWN_PIGMENT, "3%",
               percent_above(run.output["cost"], BEST_KNOWN_PIGMENT) <= 3)
    yield from peers(case, shop, run, 5, BEST_KNOWN_PIGMENT)


def paper_alone(db):
    shop = lots_shops.paper_shop(10, 15, 1)
    run = plan(db, shop, settings=", effort => 0")
    yield ours("the paper's 10,000 runs alone: 10 machines, 15 products", "baplsp_schedule", run,
               BEST_KNOWN[10, 15][0], "0.5 s", run.seconds <= 0.5)


def run(db):
    yield from paper_classes(db)
    yield from paper_alone(db)
    for machines in (5, 10):
        yield from proof(db, f"a proof: {machines} machines, 5 products",
                         lots_shops.paper_shop(machines, 5, 1))
    yield from proof(db, "a proof: pigments, 5 products, 20 periods",
                     lots_shops.pigment_shop(5, 20, 1))
    yield from long_pigment(db)
    yield from ten_times_the_paper(db)
