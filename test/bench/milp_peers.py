"""A mixed-integer model, and two peers that minimize it: the cbc command and HiGHS.

    model = Model()
    x = model.variable(cost=-3, upper=4, whole=True)
    model.constrain([(x, 2)], high=7)
    answers = {name: solve(model, seconds=10) for name, solve in PEERS.items()}

Each peer runs in a process of its own, on one thread, so that its memory can be measured and an
overrun ended. Run as a program, this file is the process of HiGHS.
"""

import json
import math
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import measure

# Both peers overrun their limits. They are ended only this long after, and then have no answer.
GRACE_SECONDS = 20
TOLERANCE = 1e-4


class Model:
    """Variables are numbers from 0, and none may be negative."""

    def __init__(self):
        self.costs, self.uppers, self.wholes, self.rows = [], [], [], []

    def variable(self, cost=0, upper=math.inf, whole=False):
        self.costs.append(cost)
        self.uppers.append(upper)
        self.wholes.append(whole)
        return len(self.costs) - 1

    def binary(self, cost=0):
        return self.variable(cost, 1, True)

    def constrain(self, terms, low=-math.inf, high=math.inf):
        """`terms` are pairs of a variable and its factor. Repeated variables add up."""
        factors = Counter()
        for variable, factor in terms:
            factors[variable] += factor
        self.rows.append((list(factors.items()), low, high))

    def allows(self, values):
        def within(terms, low, high):
            slack = TOLERANCE * max([1, *(abs(factor) for _, factor in terms)])
            return low - slack <= total(terms, values) <= high + slack

        return all(within(*row) for row in self.rows) and all(
            -TOLERANCE <= value <= upper + TOLERANCE
            and (not whole or abs(value - round(value)) <= TOLERANCE)
            for value, upper, whole in zip(values, self.uppers, self.wholes))


class Answer(NamedTuple):
    values: list | None  # by variable; None unless a valid point was found
    cost: float  # infinite without values
    proven: bool  # optimal within the gap or, without values, infeasible
    seconds: float
    megabytes: float


def total(terms, values):
    return sum(factor * values[variable] for variable, factor in terms)


def _answer(model, values, proven, seconds, megabytes):
    """CBC can report an invalid point when its time runs out, so each is checked."""
    if values is None or not model.allows(values):
        return Answer(None, math.inf, proven and values is None, seconds, megabytes)
    return Answer(values, total(enumerate(model.costs), values), proven, seconds, megabytes)


def _lp_lines(model):
    def written(terms):
        return "\n".join(f" {factor:+.17g} x{variable}" for variable, factor in terms) or " 0 x0"

    yield from ("Minimize", written(enumerate(model.costs)), "Subject To")
    for terms, low, high in model.rows:
        sides = [("=", low)] if low == high else [(">=", low), ("<=", high)]
        yield from (f"{written(terms)} {sense} {side:.17g}"
                    for sense, side in sides if math.isfinite(side))
    yield "Bounds"
    yield from (f" x{i} <= {upper:.17g}" for i, upper in enumerate(model.uppers)
                if math.isfinite(upper))
    yield "Generals"
    yield from (f" x{i}" for i, whole in enumerate(model.wholes) if whole)
    yield "End\n"


def cbc(model, seconds, gap=1e-4):
    with tempfile.TemporaryDirectory() as folder:
        problem, solution = Path(folder, "model.lp"), Path(folder, "solution")
        problem.write_text("\n".join(_lp_lines(model)))
        run = measure.command(["cbc", problem, "timeMode", "elapsed", "seconds", str(seconds),
                               "ratioGap", str(gap), "solve", "solution", solution],
                              timeout=seconds + GRACE_SECONDS)
        text = solution.read_text() if solution.exists() else ""
    values = None
    if text.startswith(("Optimal", "Stopped")):
        values = [0.0] * len(model.costs)
        for variable, value in re.findall(r" x(\d+) +(\S+)", text):
            values[int(variable)] = float(value)
    proven = text.startswith(("Optimal", "Infeasible", "Integer infeasible"))
    return _answer(model, values, proven, run.seconds, run.megabytes)


def highs(model, seconds, gap=1e-4):
    """Its time leaves out the start of Python, but its memory includes Python's."""
    run = measure.command([sys.executable, __file__], json.dumps([vars(model), seconds, gap]),
                          timeout=seconds + GRACE_SECONDS)
    last_line = run.output.rstrip().rpartition("\n")[2]
    if last_line.startswith("["):
        return _answer(model, *json.loads(last_line), run.megabytes)
    if run.seconds < seconds + GRACE_SECONDS:
        raise RuntimeError("HiGHS ended without an answer")
    return _answer(model, None, False, run.seconds, run.megabytes)


PEERS = {"CBC": cbc, "HiGHS": highs}


def _serve_highs():
    import time

    from scipy import optimize, sparse

    model, seconds, gap = json.load(sys.stdin)
    rows, lows, highs = zip(*model["rows"])
    places, variables, factors = zip(*((i, *term) for i, row in enumerate(rows) for term in row))
    matrix = sparse.csc_matrix((factors, (places, variables)), (len(rows), len(model["costs"])))
    started = time.perf_counter()
    result = optimize.milp(model["costs"], integrality=model["wholes"],
                           bounds=optimize.Bounds(0, model["uppers"]),
                           constraints=optimize.LinearConstraint(matrix, lows, highs),
                           options={"time_limit": seconds, "mip_rel_gap": gap})
    optimal, infeasible = 0, 2
    print(json.dumps([None if result.x is None else result.x.tolist(),
                      result.status in (optimal, infeasible), time.perf_counter() - started]))


if __name__ == "__main__":
    _serve_highs()
