"""How a plan's cost falls with the time allowed, beside the peers: a table and one picture."""

import math

import contest
import curves
from measure import Result
from peers import PEERS
from production import plants, shops

# More than fits into the longest limit, so that the clock decides.
EFFORT = 100
GOAL_PERCENT, GOAL_SECONDS = 2, 10


def race(case, function, arguments, model, cores):
    ours = [contest.dmms(function, f"{arguments}, effort => {EFFORT}, time_limit => {seconds}")
            for seconds in curves.SECONDS]
    entries, costs = [ours[-1]], {function: [entry.cost for entry in ours]}
    for name, solve in PEERS.items():
        answer = solve(model, curves.SECONDS[-1], cores=cores)
        entries.append(contest.Entry(name, answer.cost, answer.bound, answer.proven,
                                     answer.seconds, answer.megabytes))
        costs[name] = [*map(answer.cost_after, curves.SECONDS[:-1]), answer.cost]
    best = contest.best_known(case, entries + ours)
    percents = {name: list(map(best.percent_above, row)) for name, row in costs.items()}
    when = ", ".join(map(str, curves.SECONDS))
    rows = [Result(f"{case}, after {when} s; best known by {best.found_by}", entry.contender,
                   entry.seconds, ", ".join("no plan" if math.isinf(above) else f"{above:+z.1f}%"
                                            for above in percents[entry.contender]),
                   entry.megabytes) for entry in entries]
    met = percents[function][curves.SECONDS.index(GOAL_SECONDS)] <= GOAL_PERCENT
    rows[0] = rows[0]._replace(goal=f"{GOAL_PERCENT}% in {GOAL_SECONDS} s", met=met)
    return rows, curves.Panel(case, percents)


def run(db):
    plant, shop = plants.made_up(40, 4, 13), shops.paper_shop(5, 10, 1)
    rows, unlike = race(plant.name, "production_schedule", plants.load(db, plant),
                        plants.textbook_model(plant), cores=2)
    yield from rows
    rows, identical = race(shop.name, "baplsp_schedule", shops.load(db, shop),
                           shops.published_model(shop), cores=1)
    yield from rows
    curves.draw("production-time.svg", "Cost above the best known plan (made-up data)",
                [unlike, identical])
