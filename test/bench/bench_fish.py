"""Fish allocation beside the published model on CBC and HiGHS."""

import math

import numpy

import fish_weeks
import measure
from fish_peers import PublishedModel
from measure import Result
from peers import PEERS

SEED = 1
TERMS = f"plants => 'plants', days => {fish_weeks.DAYS}, dc_weight => {fish_weeks.DC_WEIGHT}"
MOST_MEGABYTES = 500
PEER_SECONDS = 10
GAP = 1e-4
# The peers' tolerances let them gain this much volume.
SLACK = 0.01

# Name, orders, plants, the goal in seconds, and whether the peers run.
PAPER_CASES = [("1B", 50, 2, 1, False), ("2B", 100, 3, 1, False), ("3B", 150, 4, 1, False),
               ("4B", 200, 5, 1, False), ("5B", 250, 6, 1, True), ("5B × 10", 2500, 6, 5, True)]
# Orders, eps as a share of all their priority, and the seconds of HiGHS where it sets the goal.
MIXED_CASES = [(100, 0.75, 60), (250, 0, 60), (1000, 0, None)]
MOST_SHORTFALL = 0.003


def peer_front(case, name, model, front):
    """Steps ε from point to point until the time is up, and counts the true points found."""
    found, seconds, megabytes = [], 0, 0
    while seconds < PEER_SECONDS and not (found and found[-1][1] >= front[-1][1]):
        answer, point = model.solve(PEERS[name], found[-1][1] + 1 if found else 0,
                                    max(1, PEER_SECONDS - seconds), GAP)
        seconds, megabytes = seconds + answer.seconds, max(megabytes, answer.megabytes)
        if point is None:
            break
        assert any(volume + SLACK >= point[0] and priority >= point[1]
                   for volume, priority in front), f"{case}: {name} beats the front with {point}"
        found.append(point)
    true = sum(any(p == priority and v >= volume * (1 - GAP) for v, p in found)
               for volume, priority in front)
    quality = f"{true} of the points" if found else "no plan"
    if found and not true:
        quality += f"; its first is {1 - found[0][0] / front[0][0]:.1%} short"
    return Result(case, name, seconds, quality, megabytes)


def whole_front(db, case, week, most_seconds, with_peers, expected=None):
    week.load(db)
    run = measure.query(f"SELECT * FROM fish_front('orders', 'supply', {TERMS})")
    front = [(round(row["volume"], 6), row["priority"]) for row in run.output]
    exact = (all(row["complete"] and row["bound"] == row["volume"] for row in run.output)
             and expected in (None, front))
    yield Result(case, "dmms", run.seconds,
                 f"{len(front)} points, {'exact' if exact else 'not exact'}", run.megabytes,
                 f"exact in {most_seconds} s, {MOST_MEGABYTES} MB",
                 exact and run.seconds <= most_seconds and run.megabytes < MOST_MEGABYTES)
    if with_peers:
        model = PublishedModel(week)
        yield from (peer_front(case, name, model, front) for name in PEERS)


def knapsack_front(week):
    """By the textbook table of the most volume for each weight and priority."""
    most = numpy.full((week.supply[0]["boxes"] + 1,
                       sum(item["priority"] for item in week.orders) + 1), -math.inf)
    most[:, 0] = 0
    for item in week.orders:
        weight, priority = item["boxes"], item["priority"]
        with_item = most[:-weight, :-priority] + round(item["box_value"] * weight)
        most[weight:, priority:] = numpy.maximum(most[weight:, priority:], with_item)
    volumes = [*most[-1], -math.inf]
    return [(volume, priority) for priority, volume in enumerate(volumes[:-1])
            if volume > max(volumes[priority + 1:])]


def one_plan(db, orders, share, highs_seconds):
    week = fish_weeks.with_every_rule(orders, SEED)
    eps = round(share * sum({row["order_id"]: row["priority"] for row in week.orders}.values()))
    case = f"one plan, {orders:,} orders with every rule, eps {eps}"
    week.load(db)
    run = measure.query(f"SELECT * FROM allocate_fish('orders', 'supply', {eps}, {TERMS}) LIMIT 1")
    volume, bound = run.output[0]["plan_volume"], run.output[0]["plan_bound"]
    model, peers, volumes = PublishedModel(week), [], {}
    for name, peer in PEERS.items():
        seconds = highs_seconds if name == "HiGHS" and highs_seconds else PEER_SECONDS
        answer, point = model.solve(peer, eps, seconds, GAP)
        volumes[name] = point[0] if point else 0
        assert volumes[name] <= bound * (1 + GAP), f"{case}: {name} beats the bound with {point}"
        quality = f"volume {point[0]:,.0f}, {point[0] / volume - 1:+.2%}" if point else "no plan"
        peers.append(Result(case, name, answer.seconds, quality, answer.megabytes))
    ours = Result(case, "dmms", run.seconds,
                  f"volume {volume:,.0f}, {1 - volume / bound:.2%} below its bound", run.megabytes)
    if highs_seconds:
        ours = ours._replace(goal=f"within {MOST_SHORTFALL:.1%} of HiGHS, {MOST_MEGABYTES} MB",
                             met=volume >= (1 - MOST_SHORTFALL) * volumes["HiGHS"]
                             and run.megabytes < MOST_MEGABYTES)
    return [ours, *peers]


def run(db):
    for name, orders, plants, most_seconds, with_peers in PAPER_CASES:
        yield from whole_front(db, f"front, size {name}, {orders:,} orders",
                               fish_weeks.like_the_paper(orders, plants, SEED), most_seconds,
                               with_peers)
    week = fish_weeks.knapsack(50, SEED)
    yield from whole_front(db, "front, knapsack of 50 items", week, 1, True, knapsack_front(week))
    for case in MIXED_CASES:
        yield from one_plan(db, *case)
