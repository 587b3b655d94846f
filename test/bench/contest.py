"""Contenders that minimize one cost, ranked against the best that any of them has ever found.

best_known.json has that cost for each case, and who found it. A run that beats it rewrites it.
"""

import json
import math
from pathlib import Path
from typing import NamedTuple

import measure
from measure import Result
from peers import PEERS

RECORDS = Path(__file__).with_name("best_known.json")


class Entry(NamedTuple):
    contender: str
    cost: float  # infinite without a plan
    bound: float
    proven: bool
    seconds: float
    megabytes: float


class Best(NamedTuple):
    cost: float
    found_by: str

    def percent_above(self, cost):
        return 100 * (cost / self.cost - 1)


def dmms(function, arguments):
    run = measure.query(f"SELECT * FROM {function}({arguments}) LIMIT 1")
    plan = run.output[0]
    return Entry(function, plan["plan_cost"], plan["plan_bound"], plan["status"] == "optimal",
                 run.seconds, run.megabytes)


def peers(model, ours, seconds, cores):
    """They get `seconds`, or the time that dmms took if that was more."""
    for name, solve in PEERS.items():
        answer = solve(model, max(seconds, ours.seconds), cores=cores)
        assert answer.cost >= ours.bound * (1 - 1e-6), f"{name} has a plan below dmms's bound"
        yield Entry(name, answer.cost, answer.bound, answer.proven, answer.seconds,
                    answer.megabytes)


def best_known(case, entries):
    records = json.loads(RECORDS.read_text())
    winner = min(entries, key=lambda entry: round(entry.cost, 2))
    if winner.cost < records.get(case, [math.inf])[0] * (1 - 1e-6):
        records[case] = [round(winner.cost, 2), winner.contender]
        lines = (f"  {json.dumps(name)}: {json.dumps(records[name])}" for name in sorted(records))
        RECORDS.write_text("{\n" + ",\n".join(lines) + "\n}\n")
    return Best(*records[case])


def _quality(entry, best):
    if math.isinf(entry.cost):
        return "no plan"
    if entry.proven:
        return f"cost {entry.cost:,.0f}, proven"
    bound = f", bound {best.percent_above(entry.bound):+z.1f}%" if entry.bound > 0 else ""
    return f"cost {entry.cost:,.0f}, {best.percent_above(entry.cost):+z.1f}%{bound}"


def results(case, entries, goal="", is_met=lambda percent_above: None):
    """The first entry is dmms's."""
    best = best_known(case, entries)
    rows = [Result(f"{case}; best known by {best.found_by}", entry.contender, entry.seconds,
                   _quality(entry, best), entry.megabytes) for entry in entries]
    return [rows[0]._replace(goal=goal, met=is_met(best.percent_above(entries[0].cost))), *rows[1:]]
